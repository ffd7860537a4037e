package grafana_test

import (
	"regexp"
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/metrics"
)

// The panels fall back quietly on a single node, which would hide a misspelt name.
func TestClusterQueriesNameRealSeries(t *testing.T) {
	reg := prometheus.NewRegistry()
	metrics.NewCluster(reg).ShardOwned.WithLabelValues("0")
	families, err := reg.Gather()
	if err != nil {
		t.Fatal(err)
	}
	declared := map[string]bool{}
	for _, family := range families {
		declared[family.GetName()] = true
	}
	queries := read(t, "dashboards/health.json") + read(t, "prometheus/alerts.yml")
	for _, name := range regexp.MustCompile(`breakwater_cluster_\w+`).FindAllString(queries, -1) {
		if !declared[name] {
			t.Errorf("a panel or an alert reads %s, which no node exports", name)
		}
	}
}
