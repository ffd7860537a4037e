// Package grafana builds Breakwater's dashboards with the Grafana Foundation
// SDK. The service does not import it; go generate writes the JSON files.
package grafana

//go:generate go run ./internal/generate dashboards

import (
	"encoding/json"
	"fmt"

	"github.com/grafana/grafana-foundation-sdk/go/cog"
	"github.com/grafana/grafana-foundation-sdk/go/common"
	"github.com/grafana/grafana-foundation-sdk/go/dashboard"
)

const tag = "breakwater"

var dataSource = common.DataSourceRef{Type: new("prometheus"), Uid: new("${datasource}")}

type board struct {
	name, title, description string
	// since is how far back the dashboard looks when it is opened.
	since string
	rows  []row
}

// row holds panels whose widths add up to whole lines of Grafana's 24 columns.
type row struct {
	title  string
	panels []panel
}

// Dashboards returns each dashboard's JSON by its file name.
func Dashboards() (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, b := range []board{moderation(), health()} {
		model, err := b.build()
		if err != nil {
			return nil, fmt.Errorf("dashboard %s: %w", b.name, err)
		}
		encoded, err := json.MarshalIndent(model, "", "  ")
		if err != nil {
			return nil, fmt.Errorf("dashboard %s: %w", b.name, err)
		}
		files[b.name+".json"] = append(encoded, '\n')
	}
	return files, nil
}

//nolint:staticcheck // the SDK deprecates the classic schema, which every Grafana reads
func (b board) build() (dashboard.Dashboard, error) {
	builder := dashboard.NewDashboardBuilder("Breakwater: " + b.title)
	builder.Uid(tag+"-"+b.name).Description(b.description).Tags([]string{tag}).
		Time("now-"+b.since, "now").Refresh("30s").Timezone("browser").Tooltip(dashboard.DashboardCursorSyncCrosshair).
		Link(dashboard.NewDashboardLinkBuilder("Breakwater").Type(dashboard.DashboardLinkTypeDashboards).
			Tags([]string{tag}).IncludeVars(true).KeepTime(true)).
		Variables(variables())
	var id uint32
	for _, r := range b.rows {
		id++
		builder.WithRow(dashboard.NewRowBuilder(r.title).Id(id))
		for _, p := range r.panels {
			id++
			builder.WithPanel(p.builder(id))
		}
	}
	return builder.Build()
}

func variables() []cog.Builder[dashboard.VariableModel] {
	labelValues := func(name, label, series string) *dashboard.QueryVariableBuilder {
		return dashboard.NewQueryVariableBuilder(name).Label(label).Datasource(dataSource).
			Query(dashboard.StringOrMap{String: new(fmt.Sprintf("label_values(%s, %s)", series, name))}).
			Refresh(dashboard.VariableRefreshOnTimeRangeChanged).Sort(dashboard.VariableSortAlphabeticalAsc)
	}
	all := dashboard.VariableOption{
		Text:  dashboard.StringOrArrayOfString{String: new("All")},
		Value: dashboard.StringOrArrayOfString{String: new("$__all")},
	}
	return []cog.Builder[dashboard.VariableModel]{
		dashboard.NewDatasourceVariableBuilder("datasource").Label("Data source").Type("prometheus"),
		labelValues("job", "Job", "breakwater_build_info"),
		labelValues("instance", "Instance", ofJob("build_info")).Multi(true).IncludeAll(true).AllValue(".+").Current(all),
	}
}
