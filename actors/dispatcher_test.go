package actors

import (
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

// Each bubble also fails if a worker outlives close.

func TestNoTaskWaitsForThoseThatBlock(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDispatcher()
		defer d.close()
		for round := range 3 {
			const tasks = 10 * maxIdleWorkers
			var started atomic.Int32
			release := make(chan struct{})
			for range tasks {
				d.Schedule(func() {
					started.Add(1)
					<-release
				})
			}
			synctest.Wait()
			if started.Load() != tasks {
				t.Errorf("round %d: %d of %d tasks started", round, started.Load(), tasks)
			}
			close(release)
			synctest.Wait()
			if d.idle != maxIdleWorkers {
				t.Errorf("round %d: %d workers are kept, want %d", round, d.idle, maxIdleWorkers)
			}
		}
	})
}

func TestEveryTaskRunsOnceAlsoAcrossAClose(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const senders, each = 8, 500
		d := newDispatcher()
		var ran atomic.Int32
		var sending sync.WaitGroup
		for range senders {
			sending.Go(func() {
				for range each {
					d.Schedule(func() { d.Schedule(func() { ran.Add(1) }) })
				}
			})
		}
		sending.Go(d.close)
		sending.Wait()
		synctest.Wait()
		if ran.Load() != senders*each {
			t.Errorf("%d tasks ran, want %d", ran.Load(), senders*each)
		}
	})
}

func TestALenderRunsAFewShortTasksAndLeavesTheRestToWorkers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := newDispatcher()
		defer d.close()
		var ran atomic.Int32
		release := make(chan struct{})
		wait := func() {
			<-release
			ran.Add(1)
		}
		d.lend(func() {
			d.scheduleSlow(wait)
			for range maxLentTasks {
				d.Schedule(func() { ran.Add(1) })
			}
			d.Schedule(wait)
		})
		if ran.Load() != maxLentTasks {
			t.Errorf("the lender ran %d tasks, want %d", ran.Load(), maxLentTasks)
		}
		close(release)
		synctest.Wait()
		if ran.Load() != maxLentTasks+2 {
			t.Errorf("%d tasks ran, want all %d", ran.Load(), maxLentTasks+2)
		}
	})
}
