package grafana

import (
	"strings"

	"github.com/grafana/grafana-foundation-sdk/go/bargauge"
	"github.com/grafana/grafana-foundation-sdk/go/cog"
	"github.com/grafana/grafana-foundation-sdk/go/cog/variants"
	"github.com/grafana/grafana-foundation-sdk/go/common"
	"github.com/grafana/grafana-foundation-sdk/go/dashboard"
	"github.com/grafana/grafana-foundation-sdk/go/heatmap"
	"github.com/grafana/grafana-foundation-sdk/go/prometheus"
	"github.com/grafana/grafana-foundation-sdk/go/stat"
	"github.com/grafana/grafana-foundation-sdk/go/timeseries"
)

type look int

const (
	lines look = iota
	stacked
	// number and bars show the present value only.
	number
	bars
	heat
)

// unit is Grafana's id for a format of numbers.
type unit string

const (
	count      unit = "short"
	seconds    unit = "s"
	share      unit = "percentunit"
	size       unit = "bytes"
	eachSecond unit = "cps"
	eachMinute unit = "cpm"
)

const (
	statHeight  = 4
	chartHeight = 8
)

type panel struct {
	title, description string
	look               look
	unit               unit
	width              uint32
	queries            []query
	// alarm, if set, is the value from which a number turns red.
	alarm float64
	// empty is shown in place of "No data".
	empty string
}

// anyPanel is what the SDK's builders have in common.
type anyPanel[B any] interface {
	Id(uint32) B
	Title(string) B
	Description(string) B
	Datasource(common.DataSourceRef) B
	Targets([]cog.Builder[variants.Dataquery]) B
	Unit(string) B
	NoValue(string) B
	Span(uint32) B
	Height(uint32) B
}

func describe[B anyPanel[B]](b B, p panel, id, height uint32) B {
	if p.empty != "" {
		b.NoValue(p.empty)
	}
	return b.Id(id).Title(p.title).Description(p.description).Datasource(dataSource).Targets(p.targets()).
		Unit(string(p.unit)).Span(p.width).Height(height)
}

func (p panel) builder(id uint32) cog.Builder[dashboard.Panel] {
	latest := common.NewReduceDataOptionsBuilder().Calcs([]string{"lastNotNull"})
	switch p.look {
	case number:
		return describe(stat.NewPanelBuilder(), p, id, statHeight).ReduceOptions(latest).Thresholds(p.thresholds()).
			ColorMode(common.BigValueColorModeValue).GraphMode(common.BigValueGraphModeNone).Orientation(common.VizOrientationAuto)
	case bars:
		// Without a display name, Grafana leaves a lone bar unlabelled.
		return describe(bargauge.NewPanelBuilder(), p, id, chartHeight).ReduceOptions(latest).Thresholds(p.thresholds()).
			Min(0).Orientation(common.VizOrientationHorizontal).DisplayMode(common.BarGaugeDisplayModeBasic).
			DisplayName("${__field.labels." + strings.Trim(p.queries[0].legend, "{}") + "}")
	case heat:
		const columns = 120
		return describe(heatmap.NewPanelBuilder(), p, id, chartHeight).Calculate(false).MaxDataPoints(columns).
			YAxis(heatmap.NewYAxisConfigBuilder().Unit(string(p.unit)).AxisPlacement(common.AxisPlacementLeft)).
			CellValues(heatmap.NewCellValuesBuilder().Unit(string(eachSecond))).
			Tooltip(heatmap.NewHeatmapTooltipBuilder().Mode(common.TooltipDisplayModeSingle).YHistogram(true))
	}
	chart := describe(timeseries.NewPanelBuilder(), p, id, chartHeight).Min(0).LineWidth(1).FillOpacity(10).
		ShowPoints(common.VisibilityModeAuto).
		Legend(common.NewVizLegendOptionsBuilder().ShowLegend(true).
			DisplayMode(common.LegendDisplayModeList).Placement(common.LegendPlacementBottom)).
		Tooltip(common.NewVizTooltipOptionsBuilder().Mode(common.TooltipDisplayModeMulti).Sort(common.SortOrderDescending))
	if p.look == stacked {
		chart.FillOpacity(60).Stacking(common.NewStackingConfigBuilder().Mode(common.StackingModeNormal))
	}
	return chart
}

func (p panel) targets() []cog.Builder[variants.Dataquery] {
	var targets []cog.Builder[variants.Dataquery]
	for i, q := range p.queries {
		target := prometheus.NewDataqueryBuilder().Datasource(dataSource).RefId(string(rune('A' + i))).
			Expr(q.expr).LegendFormat(q.legend).Range()
		switch p.look {
		case number, bars:
			target.Instant()
		case heat:
			target.Format(prometheus.PromQueryFormatHeatmap)
		}
		targets = append(targets, target)
	}
	return targets
}

func (p panel) thresholds() *dashboard.ThresholdsConfigBuilder {
	steps := []dashboard.Threshold{{Color: "blue"}}
	if p.alarm != 0 {
		steps = []dashboard.Threshold{{Color: "green"}, {Color: "red", Value: &p.alarm}}
	}
	return dashboard.NewThresholdsConfigBuilder().Mode(dashboard.ThresholdsModeAbsolute).Steps(steps)
}
