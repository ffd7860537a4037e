package metrics_test

import (
	"maps"
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/internal/discord"
	"breakwater/metrics"
)

// exported maps each series of a family, by its last label's value, to its number.
func exported(t *testing.T, reg prometheus.Gatherer, name string) map[string]float64 {
	t.Helper()
	families, err := reg.Gather()
	if err != nil {
		t.Fatal(err)
	}
	series := map[string]float64{}
	for _, family := range families {
		if family.GetName() != "breakwater_"+name {
			continue
		}
		for _, m := range family.GetMetric() {
			var key string
			for _, label := range m.GetLabel() {
				key = label.GetValue()
			}
			series[key] = m.GetCounter().GetValue() + m.GetGauge().GetValue()
		}
	}
	return series
}

func TestOnlyTheBusiestGuildsAreNamed(t *testing.T) {
	for shown, want := range map[int]map[string]float64{0: {}, 2: {"3": 3, "2": 2}} {
		reg := prometheus.NewPedanticRegistry()
		top := metrics.NewTopGuilds(reg, shown)
		for _, guild := range []discord.GuildID{1, 2, 3, 3, 2, 3, 4} {
			top.CaseOpened(guild)
		}
		if got := exported(t, reg, "guild_cases_total"); !maps.Equal(got, want) {
			t.Errorf("the top %d are %v, want %v", shown, got, want)
		}
	}
}

func TestNoSettingNamesMoreGuildsThanTheLimit(t *testing.T) {
	reg := prometheus.NewPedanticRegistry()
	top := metrics.NewTopGuilds(reg, 10*metrics.MaxTopGuilds)
	for guild := range discord.GuildID(3 * metrics.MaxTopGuilds) {
		top.CaseOpened(guild + 1)
	}
	if got := len(exported(t, reg, "guild_cases_total")); got != metrics.MaxTopGuilds {
		t.Errorf("%d guilds are named, want %d", got, metrics.MaxTopGuilds)
	}
}
