package actors

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/prometheus/client_golang/prometheus"
)

func TestACheckpointRestsOnlyWhileEventsComeAndItHasTime(t *testing.T) {
	const step = time.Millisecond
	for _, c := range []struct {
		name   string
		steps  int
		busy   bool
		queued int32
		want   time.Duration
	}{
		{"a quiet shard", 100, false, 0, 100 * step},
		{"a busy shard", 100, true, 0, 100 * (1 + restFactor) * step},
		{"an overloaded shard", 100, true, overloaded, 100 * step},
		{"more work than patience", 5000, true, 0, 5000*step + checkpointPatience*restFactor/(1+restFactor)},
	} {
		synctest.Test(t, func(t *testing.T) {
			g := newGate(prometheus.NewGauge(prometheus.GaugeOpts{Name: "depth"}))
			g.inFlight.Store(c.queued)
			p := newPace(g)
			for range c.steps {
				if time.Sleep(step); c.busy {
					g.admit(new(budget)).release()
				}
				p.rest()
			}
			if took := time.Since(p.began); took != c.want {
				t.Errorf("%s: took %v, want %v", c.name, took, c.want)
			}
		})
	}
}
