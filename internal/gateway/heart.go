package gateway

import (
	"math/rand/v2"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"breakwater/internal/event"
)

// Beats that the gateway asks for are answered at up to this rate, which
// keeps a connection well under Discord's 120 frames a minute.
const (
	requestedBeatEvery = time.Second
	requestedBeatBurst = 20
)

// heart sends heartbeats from a goroutine of its own, so that they go out
// while the reader is held up, and notices when they go unanswered.
type heart struct {
	conn      *connection
	requested chan struct{}
	allowance *rate.Limiter

	mu sync.Mutex
	// sentAt is the time of the oldest unanswered beat, and idleThen the
	// socket's idle time at that moment.
	sentAt   time.Time
	idleThen time.Duration
}

func newHeart(conn *connection) *heart {
	return &heart{
		conn:      conn,
		requested: make(chan struct{}, requestedBeatBurst),
		allowance: rate.NewLimiter(rate.Every(requestedBeatEvery), requestedBeatBurst),
	}
}

func (h *heart) run(interval time.Duration) {
	due := time.NewTimer(rand.N(interval))
	defer due.Stop()
	for {
		select {
		case <-h.conn.ended:
			return
		case <-h.requested:
		case <-due.C:
			if h.unansweredFor() > interval/2 {
				h.conn.end(ending{reason: reasonNoAck})
				return
			}
			due.Reset(interval)
		}
		h.beat()
	}
}

func (h *heart) beat() {
	h.mu.Lock()
	if h.sentAt.IsZero() {
		h.sentAt, h.idleThen = time.Now(), h.conn.socket.wire.idle()
	}
	h.mu.Unlock()

	var last *int64
	if seq := h.conn.reader.Session().Seq; seq != 0 {
		last = &seq
	}
	h.conn.socket.send(event.OpHeartbeat, last)
}

// unansweredFor counts only time with nothing to read: while frames are
// queued, the acknowledgement may be among them.
func (h *heart) unansweredFor() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.sentAt.IsZero() {
		return 0
	}
	return h.conn.socket.wire.idle() - h.idleThen
}

func (h *heart) request() {
	if !h.allowance.Allow() {
		return
	}
	select {
	case h.requested <- struct{}{}:
	default:
	}
}

func (h *heart) acknowledge(arrived time.Time) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if !h.sentAt.IsZero() {
		h.conn.reader.opts.Metrics.HeartbeatRoundTrip.Observe(max(0, arrived.Sub(h.sentAt).Seconds()))
		h.sentAt = time.Time{}
	}
}
