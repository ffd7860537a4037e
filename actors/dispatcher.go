package actors

import "sync"

// maxIdleWorkers are kept for their stacks, which have grown to fit the work.
const maxIdleWorkers = 4

// dispatcher runs a shard's mailboxes, and the reads and writes beside them,
// on goroutines that it reuses. Proto.Actor's own starts one each time a
// mailbox fills, and growing its stack costs as much as judging the message.
//
// A task never waits for another to end: while any is queued, one more worker
// is on its way.
type dispatcher struct {
	mu     sync.Mutex
	called sync.Cond
	queue  []func()
	idle   int
	// coming is set from when a worker is called until it looks at the queue.
	coming bool
	closed bool
}

func newDispatcher() *dispatcher {
	d := new(dispatcher)
	d.called.L = &d.mu
	return d
}

func (*dispatcher) Throughput() int { return throughput }

func (d *dispatcher) Schedule(task func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.queue = append(d.queue, task)
	d.callWorker()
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
