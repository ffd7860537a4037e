package actors

import "sync"

const (
	// maxIdleWorkers are kept for their stacks, which have grown to fit the work.
	maxIdleWorkers = 4
	// maxLentTasks take a message from its guild, by way of its window, to the sanction actor.
	maxLentTasks = 4
)

// dispatcher runs a shard's mailboxes, and the reads and writes beside them,
// on goroutines that it reuses. Proto.Actor's own starts one each time a
// mailbox fills, and growing its stack costs as much as judging the message.
//
// A task in the queue never waits for another to end: while there is any, one
// more worker is on its way.
type dispatcher struct {
	mu     sync.Mutex
	called sync.Cond
	queue  []func()
	idle   int
	// coming is set from when a worker is called until it looks at the queue.
	coming bool
	closed bool
	// While a caller lends its goroutine, short tasks wait for it in borrowed.
	lent     bool
	borrowed []func()
}

func newDispatcher() *dispatcher {
	d := new(dispatcher)
	d.called.L = &d.mu
	return d
}

func (*dispatcher) Throughput() int { return throughput }

// Schedule runs a short task.
func (d *dispatcher) Schedule(task func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.lent {
		d.borrowed = append(d.borrowed, task)
		return
	}
	d.queue = append(d.queue, task)
	d.callWorker()
}

// scheduleSlow runs a task that may wait, always on a worker.
func (d *dispatcher) scheduleSlow(task func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.queue = append(d.queue, task)
	d.callWorker()
}

// lend runs first, and the first few short tasks that follow, on the caller's
// goroutine: waking a worker costs more than they do. It takes one caller at a time.
func (d *dispatcher) lend(first func()) {
	d.mu.Lock()
	d.lent, d.borrowed = true, append(d.borrowed, first)
	done := 0
	for ; done < len(d.borrowed) && done <= maxLentTasks; done++ {
		task := d.borrowed[done]
		d.mu.Unlock()
		task()
		d.mu.Lock()
	}
	d.queue = append(d.queue, d.borrowed[done:]...)
	clear(d.borrowed)
	d.lent, d.borrowed = false, d.borrowed[:0]
	d.callWorker()
	d.mu.Unlock()
}

func (d *dispatcher) callWorker() {
	if d.coming || len(d.queue) == 0 {
		return
	}
	d.coming = true
	if d.idle == 0 {
		go d.work()
		return
	}
	d.idle--
	d.called.Signal()
}

func (d *dispatcher) work() {
	d.mu.Lock()
	for {
		d.coming = false
		for len(d.queue) > 0 {
			task := d.queue[0]
			d.queue[0], d.queue = nil, d.queue[1:]
			d.callWorker()
			d.mu.Unlock()
			task()
			d.mu.Lock()
		}
		if d.closed || d.idle >= maxIdleWorkers {
			d.mu.Unlock()
			return
		}
		d.idle++
		d.called.Wait()
	}
}

// close lets the workers end. Tasks still run, also those that come later.
func (d *dispatcher) close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.closed, d.idle = true, 0
	d.called.Broadcast()
}
