package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Blocklist describes the operator's lists of blocked domains.
type Blocklist struct {
	// Domains is the number of distinct domains in force.
	Domains prometheus.Gauge
	// FailingSources is the number of lists whose latest reading failed.
	FailingSources prometheus.Gauge
	// Loaded and Failed count the readings of one list.
	Loaded, Failed prometheus.Counter
}

// NewBlocklist registers the block list's series.
func NewBlocklist(reg prometheus.Registerer) *Blocklist {
	factory := promauto.With(reg)
	loads := factory.NewCounterVec(prometheus.CounterOpts{
		Namespace: namespace, Subsystem: "blocklist", Name: "loads_total",
		Help: "Readings of a block list from its file or URL, by outcome.",
	}, []string{"outcome"})
	return &Blocklist{
		Domains: factory.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: "blocklist", Name: "domains",
			Help: "Distinct domains blocked by the operator's lists.",
		}),
		FailingSources: factory.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: "blocklist", Name: "failing_sources",
			Help: "Block lists whose latest reading failed. Their last good copy, if any, stays in force.",
		}),
		Loaded: loads.WithLabelValues("ok"),
		Failed: loads.WithLabelValues("failed"),
	}
}
