package actors

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"
)

// These bound every mailbox and queue behind the gate, without any actor blocking.
const (
	// maxInFlight is how many events a shard's guilds share room for, and
	// maxGuildInFlight how much of it one guild's messages may take.
	maxInFlight      = 4096
	maxGuildInFlight = maxInFlight / 2
	// reservedInFlight is each guild's own, however full the shard is.
	reservedInFlight = 32
	// Other events are never skipped, so they have room beyond the messages'.
	maxWithStateEvents = 8 * maxInFlight

	// recheckEvery is how often a waiting reader asks whether to wait on.
	recheckEvery = 20 * time.Millisecond
)

var errNoRoom = errors.New("the guild has no room in the pipeline")

// gate admits work to the pipeline, and knows when that work is over.
type gate struct {
	inFlight atomic.Int32
	admitted atomic.Uint64
	depth    prometheus.Gauge
	// freed wakes the one caller of admit while waiting is set.
	waiting atomic.Bool
	freed   chan struct{}
	recheck *time.Timer

	mu sync.Mutex
	// epoch counts the work items issued since the last drain began.
	epoch *sync.WaitGroup
}

func newGate(depth prometheus.Gauge) *gate {
	return &gate{freed: make(chan struct{}, 1), recheck: time.NewTimer(recheckEvery), depth: depth, epoch: new(sync.WaitGroup)}
}

// workItem follows one piece of work through the actors. Whoever passes the
// work on holds the work item again, and every receiver releases it, even in a
// panic. The work is over when nobody holds it.
type workItem struct {
	holders atomic.Int32
	epoch   *sync.WaitGroup
	// gate and budget are set if the work item takes up a slot.
	gate   *gate
	budget *budget
}

func (g *gate) hasRoom(b *budget, isMessage bool) bool {
	own, all := b.inFlight.Load(), g.inFlight.Load()
	if isMessage {
		return own < reservedInFlight || own < maxGuildInFlight && all < maxInFlight
	}
	return own < 2*reservedInFlight || all < maxWithStateEvents
}

// await slows the gateway's reader until there is room. For a message it
// returns errNoRoom as soon as giveUp says so. It takes one caller at a time.
func (g *gate) await(ctx context.Context, b *budget, isMessage bool, giveUp func() bool) error {
	g.waiting.Store(true)
	defer g.waiting.Store(false)
	for !g.hasRoom(b, isMessage) {
		if isMessage && giveUp() {
			return errNoRoom
		}
		g.recheck.Reset(recheckEvery)
		select {
		case <-g.freed:
		case <-g.recheck.C:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// admit takes a slot, for which the caller has seen room.
func (g *gate) admit(b *budget) *workItem {
	g.admitted.Add(1)
	g.inFlight.Add(1)
	b.inFlight.Add(1)
	g.depth.Inc()
	t := g.issue()
	t.gate, t.budget = g, b
	return t
}

func (g *gate) free(b *budget) {
	g.depth.Dec()
	b.inFlight.Add(-1)
	g.inFlight.Add(-1)
	if g.waiting.Load() {
		select {
		case g.freed <- struct{}{}:
		default:
		}
	}
}

// issue never waits. It is for work that is bounded elsewhere and must not
// queue behind messages: commands, timers and the results of effects.
func (g *gate) issue() *workItem {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.epoch.Add(1)
	return (&workItem{epoch: g.epoch}).hold()
}

func (t *workItem) hold() *workItem {
	t.holders.Add(1)
	return t
}

func (t *workItem) release() {
	if t.holders.Add(-1) > 0 {
		return
	}
	if t.gate != nil {
		t.gate.free(t.budget)
	}
	t.epoch.Done()
}

// admitted is any message that carries a work item.
type admitted interface{ release() }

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
