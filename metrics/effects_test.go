package metrics_test

import (
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"breakwater/metrics"
)

func TestOutboxAgeIsThatOfTheOldestWatchedOutbox(t *testing.T) {
	reg := prometheus.NewPedanticRegistry()
	m := metrics.NewEffects(reg)
	expectAge := func(want float64) {
		t.Helper()
		if got := exported(t, reg, "outbox_oldest_age_seconds")[""]; got != want {
			t.Errorf("age = %v, want %v", got, want)
		}
	}
	m.WatchOutbox(func() time.Duration { return time.Second })
	unwatch := m.WatchOutbox(func() time.Duration { return time.Minute })
	expectAge(60)
	unwatch()
	expectAge(1)
}
