package metrics

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// Store describes the data folder.
type Store struct {
	Records, Windows Database
	// FreeBytes is the room left on the data folder's disk.
	FreeBytes prometheus.Gauge
	// WindowResets counts the times the windows database was started afresh.
	WindowResets prometheus.Counter
}

// Database describes one of the databases in the data folder.
type Database struct {
	SizeBytes    prometheus.Gauge
	WriteSeconds prometheus.Observer
	WriteErrors  prometheus.Counter
}

// NewStore registers the data folder's series.
func NewStore(reg prometheus.Registerer) *Store {
	with, byDatabase := promauto.With(reg), []string{"database"}
	size := with.NewGaugeVec(prometheus.GaugeOpts{
		Namespace: namespace, Subsystem: "store", Name: "size_bytes",
		Help: "Disk space that a database takes.",
	}, byDatabase)
	duration := with.NewHistogramVec(prometheus.HistogramOpts{
		Namespace: namespace, Subsystem: "store", Name: "write_duration_seconds",
		Help:    "Time that a successful write took, with the sync for records.",
		Buckets: prometheus.ExponentialBuckets(0.000125, 2, 15),
	}, byDatabase)
	failures := with.NewCounterVec(prometheus.CounterOpts{
		Namespace: namespace, Subsystem: "store", Name: "write_errors_total",
		Help: "Writes that failed or were refused for lack of disk space.",
	}, byDatabase)
	database := func(name string) Database {
		return Database{size.WithLabelValues(name), duration.WithLabelValues(name), failures.WithLabelValues(name)}
	}
	return &Store{
		Records: database("records"),
		Windows: database("windows"),
		FreeBytes: with.NewGauge(prometheus.GaugeOpts{
			Namespace: namespace, Subsystem: "store", Name: "disk_free_bytes",
			Help: "Free space on the disk that holds the data folder.",
		}),
		WindowResets: with.NewCounter(prometheus.CounterOpts{
			Namespace: namespace, Subsystem: "store", Name: "window_resets_total",
			Help: "Times a damaged windows database was set aside and started afresh.",
		}),
	}
}
