package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Gateway measures the connections to Discord's gateway. All shards share
// one, and each starts the labelled series that it can produce.
type Gateway struct {
	// Events is labelled by type.
	Events    *prometheus.CounterVec
	Malformed prometheus.Counter
	// ShardUp is labelled by shard.
	ShardUp *prometheus.GaugeVec
	// Reconnects is labelled by reason.
	Reconnects          *prometheus.CounterVec
	Identifies          prometheus.Counter
	IdentifiesRemaining prometheus.Gauge
	HeartbeatRoundTrip  prometheus.Histogram
	Lag                 prometheus.Histogram
}

// NewGateway registers the gateway's series.
func NewGateway(reg prometheus.Registerer) *Gateway {
	const subsystem = "gateway"
	with := promauto.With(reg)
	return &Gateway{
		Events: with.NewCounterVec(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "events_total",
			Help: "Events received, by type. Types that the service ignores count as other.",
		}, []string{"type"}),
		Malformed: with.NewCounter(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "malformed_events_total",
			Help: "Frames skipped because they were malformed or too large.",
		}),
		ShardUp: with.NewGaugeVec(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "shard_up",
			Help: "1 while the shard has a live session, 0 while it is connecting.",
		}, []string{"shard"}),
		Reconnects: with.NewCounterVec(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "reconnects_total",
			Help: "Connections lost and attempts failed, by reason.",
		}, []string{"reason"}),
		Identifies: with.NewCounter(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "identifies_total",
			Help: "New sessions asked for, each of which spends from Discord's daily budget.",
		}),
		IdentifiesRemaining: with.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "identifies_remaining",
			Help: "What Discord last said was left of the daily budget of new sessions.",
		}),
		HeartbeatRoundTrip: with.NewHistogram(prometheus.HistogramOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "heartbeat_round_trip_seconds",
			Help:    "Time from sending a heartbeat to reading its acknowledgement.",
			Buckets: []float64{.01, .025, .05, .1, .25, .5, 1, 2.5, 10, 45},
		}),
		Lag: with.NewHistogram(prometheus.HistogramOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "lag_seconds",
			Help:    "Time from a message's creation, by Discord's clock, to its arrival here.",
			Buckets: []float64{.025, .05, .1, .25, .5, 1, 2.5, 5, 15, 60, 300},
		}),
	}
}
