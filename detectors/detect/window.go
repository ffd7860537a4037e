package detect

import (
	"slices"
	"time"

	"breakwater/internal/discord"
)

const (
	// MaxSummaries caps a window, whatever the reach.
	MaxSummaries = 256
	// Lateness is how far out of order an event may come and still be judged
	// with all of its neighbours, or be known for a repeat.
	Lateness = time.Minute
)

// Window is a member's recent messages and edits, by the time they were
// written. The zero Window is ready to use.
type Window struct {
	summaries []Summary
	// floor is the newest summary that was trimmed. Up to it, a repeat cannot
	// be told from a first delivery.
	floor moment
}

// Add records a message, and forgets what reach no longer needs. It reports
// false for a repeat, and for a message older than what is already forgotten.
func (w *Window) Add(m *Message, reach Reach) bool {
	at, seen := w.locate(&m.summary)
	if seen || m.summary.moment.compare(w.floor) <= 0 {
		return false
	}
	stale := w.stale(m.summary.millis, reach)
	if len(w.summaries)-stale >= MaxSummaries {
		if at == 0 {
			return false
		}
		stale = 1
	}
	if stale > 0 {
		w.floor = w.summaries[stale-1].moment
		w.summaries = slices.Delete(w.summaries, 0, stale)
	}
	w.fit(len(w.summaries) + 1)
	w.summaries = slices.Insert(w.summaries, at-stale, m.summary)
	return true
}

// locate finds where a summary is or belongs. That is nearly always the end.
func (w *Window) locate(e *Summary) (at int, found bool) {
	for i := len(w.summaries) - 1; i >= 0; i-- {
		switch order := w.summaries[i].compare(e); {
		case order == 0:
			return i, true
		case order < 0:
			return i + 1, false
		}
	}
	return 0, false
}

// stale counts the oldest summaries that even a late message has no use for.
func (w *Window) stale(now int64, reach Reach) int {
	late := now - Lateness.Milliseconds()
	n := 0
	for n < len(w.summaries) && w.summaries[n].millis < late {
		n++
	}
	for needed := reach.Messages - 1; n > 0; n-- {
		e := &w.summaries[n-1]
		if needed <= 0 && e.millis < late-reach.Span.Milliseconds() {
			break
		}
		if !e.IsEdit() {
			needed--
		}
	}
	return n
}

// fit keeps capacity near length: append's doubling would waste most of a
// member's memory, and a burst's room would never be given back.
func (w *Window) fit(length int) {
	if room := cap(w.summaries); room < length || room > 2*length+2 {
		w.summaries = append(make([]Summary, 0, length+length/4), w.summaries...)
	}
}

// Clear makes nothing so far count any more. Repeats are still recognised.
func (w *Window) Clear() {
	for i := range w.summaries {
		w.summaries[i].flags |= cleared
	}
}

// Without is a view for checks to read, less the channels that skip names.
// It holds until the window next changes.
func (w *Window) Without(skip func(discord.ChannelID) bool) *Window {
	skipped := func(e Summary) bool { return skip(e.Channel) }
	if !slices.ContainsFunc(w.summaries, skipped) {
		return w
	}
	return &Window{summaries: slices.DeleteFunc(slices.Clone(w.summaries), skipped), floor: w.floor}
}

// Claim marks messages as dealt with, and returns those that were not before.
// Live and log-only claims are separate, and an edit opens a message again.
func (w *Window) Claim(refs []discord.MessageRef, logOnly bool) []discord.MessageRef {
	claim := claimedLive
	if logOnly {
		claim = claimedLogOnly
	}
	var fresh []discord.MessageRef
	for _, ref := range refs {
		known, open := false, false
		for i := range w.summaries {
			if e := &w.summaries[i]; e.ID == ref.ID {
				known, open = true, open || e.flags&claim == 0
				e.flags |= claim
			}
		}
		if open || !known {
			fresh = append(fresh, ref)
		}
	}
	return fresh
}

// Len is how many summaries the window holds.
func (w *Window) Len() int { return len(w.summaries) }

// LastActive is when the newest summary was written; zero if there is none.
func (w *Window) LastActive() time.Time {
	if len(w.summaries) == 0 {
		return time.Time{}
	}
	return time.UnixMilli(w.summaries[len(w.summaries)-1].millis).UTC()
}
