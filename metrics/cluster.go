package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Cluster measures one node's part in a cluster. A service that runs alone
// has none of these series.
type Cluster struct {
	Members prometheus.Gauge
	Shards  prometheus.Gauge
	// ShardOwned is labelled by shard.
	ShardOwned *prometheus.GaugeVec
	Failovers  prometheus.Counter
	EtcdUp     prometheus.Gauge
}

// NewCluster registers the cluster's series.
func NewCluster(reg prometheus.Registerer) *Cluster {
	const subsystem = "cluster"
	with := promauto.With(reg)
	return &Cluster{
		Members: with.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "members",
			Help: "Members that this node sees, itself included; 0 while it is not one.",
		}),
		Shards: with.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "shards",
			Help: "Gateway shards of the whole cluster.",
		}),
		ShardOwned: with.NewGaugeVec(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "shard_owned",
			Help: "1 for each shard that this node owns, 0 for the others.",
		}, []string{"shard"}),
		Failovers: with.NewCounter(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "failovers_total",
			Help: "Shards that this node took from an owner that had not handed them over.",
		}),
		EtcdUp: with.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: subsystem, Name: "etcd_up",
			Help: "1 while etcd confirms this node's lease in good time.",
		}),
	}
}
