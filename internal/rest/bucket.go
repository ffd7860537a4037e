package rest

import (
	"net/http"
	"time"
)

const (
	// resetMargin covers the rounding of Discord's headers.
	resetMargin = 10 * time.Millisecond
	// probePatience is how long an unanswered probe keeps others out of an unknown bucket.
	probePatience = time.Second
)

// bucketKey names a bucket by Discord's hash or, until that is known, by endpoint.
type bucketKey struct {
	endpoint    Endpoint
	hash, major string
}

// bucket is one route limit, known only from the headers of earlier answers.
type bucket struct {
	queue
	key bucketKey
	// mergedInto is set once the bucket turns out to be a part of another.
	mergedInto *bucket

	// limit is 0 while unknown. unlimited means that a success named no limit.
	limit     int
	unlimited bool
	window    time.Duration
	// remaining does not count the places that are out.
	remaining, out int
	resetAt        time.Time
	blockedUntil   time.Time
	probedAt       time.Time
	usedAt         time.Time
	answers        uint64
}

func (b *bucket) current() *bucket {
	for b.mergedInto != nil {
		b = b.mergedInto
	}
	return b
}

func (b *bucket) refill(now time.Time) {
	if !b.resetAt.IsZero() && !now.Before(b.resetAt) {
		b.remaining, b.resetAt = b.limit, time.Time{}
	}
}

func (b *bucket) allows(now time.Time, _ turn) bool {
	switch {
	case now.Before(b.blockedUntil):
		return false
	case b.limit > 0:
		b.refill(now)
		return b.remaining > b.out
	default:
		return b.unlimited || b.out == 0 || !b.probedAt.IsZero() && now.Sub(b.probedAt) >= probePatience
	}
}

func (b *bucket) take(now time.Time, t *ticket) {
	b.out++
	b.usedAt, b.probedAt = now, time.Time{}
	t.bucket = b
}

func (b *bucket) nextChange(now time.Time) time.Time {
	switch {
	case now.Before(b.blockedUntil):
		return b.blockedUntil
	case b.limit == 0 && !b.probedAt.IsZero():
		return b.probedAt.Add(probePatience)
	default:
		return b.resetAt
	}
}

// learn takes in an answer. Answers overtake each other, so one may raise the
// count only if it is the latest: no other came since its call was sent.
func (b *bucket) learn(now time.Time, a answer, latest bool) {
	b.refill(now)
	b.usedAt = now
	switch {
	case a.counted:
		if latest || b.resetAt.IsZero() || a.remaining < b.remaining {
			b.remaining = a.remaining
		}
		b.answers++
		b.limit, b.window = a.limit, max(b.window, a.resetAfter)
		b.resetAt = later(b.resetAt, now.Add(a.resetAfter+resetMargin))
	case a.global:
		// The call was turned away before it reached the bucket.
	case b.limit > 0:
		// Nothing says whether the call was counted, so assume that it was.
		b.remaining = max(b.remaining-1, 0)
		if b.resetAt.IsZero() {
			b.resetAt = now.Add(b.window + resetMargin)
		}
	case a.ok():
		b.unlimited = true
	}
	if a.status == http.StatusTooManyRequests && !a.global {
		b.unlimited = false
		b.blockedUntil = later(b.blockedUntil, now.Add(a.retryAfter+resetMargin))
	}
}

// absorb takes over the waiters and the places of a bucket that is the same one.
func (b *bucket) absorb(other *bucket) {
	b.out += other.out
	for _, t := range other.waiters {
		b.join(t)
	}
	other.waiters, other.mergedInto = nil, b
	other.dispatch()
}

func (b *bucket) idleSince(cutoff time.Time) bool {
	return b.out == 0 && len(b.waiters) == 0 && later(b.usedAt, later(b.resetAt, b.blockedUntil)).Before(cutoff)
}

func later(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
