package actors

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/prometheus/client_golang/prometheus"
)

// maxInFlight is how many of a shard's events may be inside the pipeline.
// It bounds every mailbox and queue behind it, without any actor blocking.
const maxInFlight = 4096

// gate admits work to the pipeline, and knows when that work is over.
type gate struct {
	slots chan struct{}
	depth prometheus.Gauge

	mu sync.Mutex
	// epoch counts the tickets issued since the last drain began.
	epoch *sync.WaitGroup
}

func newGate(depth prometheus.Gauge) *gate {
	return &gate{slots: make(chan struct{}, maxInFlight), depth: depth, epoch: new(sync.WaitGroup)}
}

// ticket follows one piece of work through the actors. Whoever passes the
// work on holds the ticket again, and every receiver releases it, even in a
// panic. The work is over when nobody holds it.
type ticket struct {
	holders atomic.Int32
	epoch   *sync.WaitGroup
	// gate is set if the ticket takes up a slot.
	gate *gate
}

// admit waits for a slot: a full pipeline slows the gateway's reader.
func (g *gate) admit(ctx context.Context) (*ticket, error) {
	select {
	case g.slots <- struct{}{}:
	default:
		select {
		case g.slots <- struct{}{}:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
	g.depth.Inc()
	t := g.issue()
	t.gate = g
	return t, nil
}

// issue never waits. It is for work that is bounded elsewhere and must not
// queue behind messages: commands, timers and the results of effects.
func (g *gate) issue() *ticket {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.epoch.Add(1)
	return (&ticket{epoch: g.epoch}).hold()
}

func (t *ticket) hold() *ticket {
	t.holders.Add(1)
	return t
}

func (t *ticket) release() {
	if t.holders.Add(-1) > 0 {
		return
	}
	if t.gate != nil {
		t.gate.depth.Dec()
		<-t.gate.slots
	}
	t.epoch.Done()
}

// ticketed is any message that carries a ticket.
type ticketed interface{ release() }

// drain waits until all work admitted before the call is over. New work goes on meanwhile.
func (g *gate) drain(ctx context.Context) error {
	next := new(sync.WaitGroup)
	next.Add(1) // a later drain waits for this epoch too
	g.mu.Lock()
	earlier := g.epoch
	g.epoch = next
	g.mu.Unlock()

	drained := make(chan struct{})
	go func() {
		earlier.Wait()
		next.Done()
		close(drained)
	}()
	select {
	case <-drained:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
