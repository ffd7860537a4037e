package metrics_test

import (
	"maps"
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/metrics"
)

func TestStatusesFoldIntoTheDeclaredFew(t *testing.T) {
	reg := prometheus.NewPedanticRegistry()
	m := metrics.NewREST(reg)
	m.DeclareRoute("GET /x")
	for _, status := range []int{0, 200, 204, 400, 403, 418, 429, 502, 503} {
		m.Response("GET /x", status)
	}
	want := map[string]float64{"error": 1, "2xx": 2, "4xx": 2, "401": 0, "403": 1, "404": 0, "429": 1, "5xx": 2}
	if got := exported(t, reg, "discord_responses_total"); !maps.Equal(got, want) {
		t.Errorf("responses = %v, want %v", got, want)
	}
}
