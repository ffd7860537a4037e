package detect

import (
	"cmp"
	"slices"
	"time"

	"breakwater/internal/discord"
)

// Span limits the time from the oldest to the newest message counted.
type Span struct {
	Within time.Duration
	// Exclusive means under Within, and not up to it.
	Exclusive bool
}

func (s Span) holds(oldest, newest *Entry) bool {
	apart := newest.millis - oldest.millis
	if s.Exclusive {
		return apart <= (s.Within - time.Nanosecond).Milliseconds()
	}
	return apart <= s.Within.Milliseconds()
}

// Search describes the stretch of messages that a detector looks for.
type Search struct {
	Span Span
	// Counts picks the entries that concern the detector.
	Counts func(e *Entry) bool
	// Least is the fewest entries that could offend.
	Least int
	// Offends, if set, judges a stretch of at least that many. What it says
	// of a stretch must also hold with more entries.
	Offends func(s Stretch) bool
}

// Stretch is some of a window's entries, oldest first.
type Stretch []*Entry

// Find returns the longest offending stretch that holds m, or nil. Events
// come out of order, so a stretch may reach to either side of m.
func (w *Window) Find(m *Message, search Search) Stretch {
	at, found := w.locate(&m.entry)
	if !found || !w.entries[at].counts() || !search.Counts(&w.entries[at]) {
		return nil
	}
	near, own := w.near(at, search)
	var longest Stretch
	for start, end := 0, own; near != nil && start <= own && end < len(near); start++ {
		reached := end
		for end < len(near) && search.Span.holds(near[start], near[end]) {
			end++
		}
		// A stretch that ends where the last one did is a part of it.
		s := near[start:end]
		if end > reached && len(s) >= search.Least && len(s) > len(longest) && (search.Offends == nil || search.Offends(s)) {
			longest = s
		}
	}
	return longest
}

// near lists the counted entries within the span of entry at, and that
// entry's place among them. Ordinary chat has too few, and allocates nothing.
func (w *Window) near(at int, search Search) (near Stretch, own int) {
	first, end := at, at+1
	for first > 0 && search.Span.holds(&w.entries[first-1], &w.entries[at]) {
		first--
	}
	for end < len(w.entries) && search.Span.holds(&w.entries[at], &w.entries[end]) {
		end++
	}
	if end-first < search.Least {
		return nil, 0
	}
	var scratch [32]*Entry
	counted := scratch[:0]
	for i := first; i < end; i++ {
		if i == at {
			own = len(counted)
		}
		if e := &w.entries[i]; i == at || e.counts() && search.Counts(e) {
			counted = append(counted, e)
		}
	}
	if len(counted) < search.Least {
		return nil, 0
	}
	return append(make(Stretch, 0, len(counted)), counted...), own
}

// Around appends to an empty dst a new message and up to n on each side of it,
// however far apart, and returns its place among them. Edits are left out, and
// for one the stretch is empty.
func (w *Window) Around(dst Stretch, m *Message, n int) (around Stretch, own int) {
	posted := func(i int) bool { return w.entries[i].counts() && !w.entries[i].IsEdit() }
	at, found := w.locate(&m.entry)
	if !found || !posted(at) {
		return nil, 0
	}
	for i := at; i >= 0 && len(dst) <= n; i-- {
		if posted(i) {
			dst = append(dst, &w.entries[i])
		}
	}
	slices.Reverse(dst)
	own = len(dst) - 1
	for i := at + 1; i < len(w.entries) && len(dst) <= own+n; i++ {
		if posted(i) {
			dst = append(dst, &w.entries[i])
		}
	}
	return dst, own
}

// Elapsed is the time from the oldest entry to the newest.
func (s Stretch) Elapsed() time.Duration {
	return time.Duration(s[len(s)-1].millis-s[0].millis) * time.Millisecond
}

// Messages lists each message once, however often it was edited, oldest first.
func (s Stretch) Messages() []discord.MessageRef {
	refs := make([]discord.MessageRef, len(s))
	for i, e := range s {
		refs[i] = e.Ref()
	}
	slices.SortFunc(refs, func(a, b discord.MessageRef) int { return cmp.Compare(a.ID, b.ID) })
	return slices.Compact(refs)
}

// Channels counts the distinct channels.
func (s Stretch) Channels() int {
	var scratch [16]discord.ChannelID
	seen := scratch[:0]
	for _, e := range s {
		if !slices.Contains(seen, e.Channel) {
			seen = append(seen, e.Channel)
		}
	}
	return len(seen)
}
