package actors

import (
	"context"
	"sync"
	"time"
)

const (
	// storeTimeout bounds one try at the store; it is then tried again.
	storeTimeout = 10 * time.Second
	firstRetry   = 50 * time.Millisecond
	slowestRetry = 2 * time.Second
)

// tracker is a WaitGroup that turns new work away once it is closed.
type tracker struct {
	mu      sync.RWMutex
	closed  bool
	running sync.WaitGroup
}

func (t *tracker) start(schedule func(func()), work func()) {
	t.mu.RLock()
	defer t.mu.RUnlock()
	if !t.closed {
		t.running.Add(1)
		schedule(func() {
			defer t.running.Done()
			work()
		})
	}
}

func (t *tracker) close() {
	t.mu.Lock()
	t.closed = true
	t.mu.Unlock()
	t.running.Wait()
}

// background runs work that may wait, off the actors' goroutines.
func (s *Shard) background(work func()) { s.beside(s.dispatcher.scheduleSlow, work) }

// waiting is background for work that waits long. It would take a worker's grown stack with it.
func (s *Shard) waiting(work func()) { s.beside(func(task func()) { go task() }, work) }

// briefly is background for a read of the local store's mapped files.
func (s *Shard) briefly(work func()) { s.beside(s.dispatcher.Schedule, work) }

func (s *Shard) beside(schedule func(func()), work func()) {
	if s.opts.Inline {
		work()
	} else {
		s.workers.start(schedule, work)
	}
}

// persist repeats a use of the store until it works. It reports false only
// if the shard closes first, or in an inline run, where waiting helps nobody.
func (s *Shard) persist(what string, use func(context.Context) error) bool {
	for pause := firstRetry; ; pause = min(2*pause, slowestRetry) {
		ctx, cancel := context.WithTimeout(s.life, storeTimeout)
		err := use(ctx)
		cancel()
		if s.life.Err() != nil {
			return false
		}
		if s.noteStore(what, err); err == nil || s.opts.Inline {
			return err == nil
		}
		select {
		case <-time.After(pause):
		case <-s.life.Done():
			return false
		}
	}
}

// noteStore keeps Health true, and logs only when it changes.
func (s *Shard) noteStore(what string, err error) {
	if err == nil {
		if s.storeErr.Load() != nil && !s.opts.Inline && s.storeErr.Swap(nil) != nil {
			s.opts.Log.Info("the store works again")
		}
		return
	}
	s.opts.Metrics.StoreFailures.Inc()
	if s.storeErr.Swap(&err) == nil {
		s.opts.Log.Error("the store is failing; decisions wait until it works", "doing", what, "error", err)
	}
}

// inbox gathers items from any goroutine and works them off in order, all
// that have gathered at once. It has a goroutine only while it has work.
type inbox[T any] struct {
	mu      sync.Mutex
	items   []T
	working bool
}

func (b *inbox[T]) add(run func(func()), item T, work func([]T)) {
	b.mu.Lock()
	b.items = append(b.items, item)
	idle := !b.working
	b.working = true
	b.mu.Unlock()
	if idle {
		run(func() {
			for items := b.take(); items != nil; items = b.take() {
				work(items)
			}
		})
	}
}

func (b *inbox[T]) take() []T {
	b.mu.Lock()
	defer b.mu.Unlock()
	items := b.items
	b.items, b.working = nil, items != nil
	return items
}
