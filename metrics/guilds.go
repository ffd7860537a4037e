package metrics

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/internal/discord"
)

// MaxTopGuilds bounds the one label that names guilds.
const MaxTopGuilds = 100

// TopGuilds counts cases by guild, and exports only the busiest few. A nil
// TopGuilds counts nothing.
type TopGuilds struct {
	shown int
	desc  *prometheus.Desc

	mu    sync.Mutex
	cases map[discord.GuildID]uint64
}

// NewTopGuilds registers the series of the shown busiest guilds, or returns
// nil if that is none.
func NewTopGuilds(reg prometheus.Registerer, shown int) *TopGuilds {
	if shown <= 0 {
		return nil
	}
	top := &TopGuilds{
		shown: min(shown, MaxTopGuilds),
		cases: map[discord.GuildID]uint64{},
		desc: prometheus.NewDesc(namespace+"_guild_cases_total",
			"Cases opened in the guilds that have had the most since start-up.", []string{"guild"}, nil),
	}
	reg.MustRegister(top)
	return top
}

// CaseOpened counts one case.
func (t *TopGuilds) CaseOpened(guild discord.GuildID) {
	if t == nil {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.cases[guild]++
}

// Describe implements prometheus.Collector.
func (t *TopGuilds) Describe(descs chan<- *prometheus.Desc) { descs <- t.desc }

// Collect implements prometheus.Collector.
func (t *TopGuilds) Collect(out chan<- prometheus.Metric) {
	t.mu.Lock()
	cases := maps.Clone(t.cases)
	t.mu.Unlock()
	busiest := slices.SortedFunc(maps.Keys(cases), func(a, b discord.GuildID) int {
		return cmp.Or(cmp.Compare(cases[b], cases[a]), cmp.Compare(a, b))
	})
	for _, guild := range busiest[:min(t.shown, len(busiest))] {
		out <- prometheus.MustNewConstMetric(t.desc, prometheus.CounterValue, float64(cases[guild]), guild.String())
	}
}
