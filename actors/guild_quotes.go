package actors

import (
	"slices"
	"time"

	"breakwater/detectors/detect"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/platform/fifo"
	"breakwater/internal/sanction/cases"
	"breakwater/internal/sanction/ledger"
	"breakwater/internal/wording/inert"
)

const (
	maxQuotes     = 100
	keepQuotes    = 5 * time.Minute
	maxQuotedText = 200
)

// recentQuotes are the beginnings of a guild's last messages, oldest first: a
// window holds no text, and a flood offends only with its last message. They
// are never stored, and belong to the guild's goroutine.
type recentQuotes struct{ fifo.Queue[recentQuote] }

type recentQuote struct {
	id     discord.MessageID
	author discord.UserID
	cases.Quote
}

func (r *recentQuotes) add(ev *event.Message) {
	oldest := ev.ID.UnixMilli() - keepQuotes.Milliseconds()
	r.Drop(max(0, r.Len()+1-maxQuotes))
	r.DropWhile(func(q *recentQuote) bool { return q.id.UnixMilli() < oldest })
	quote := cases.QuoteOf(ev)
	if len(quote.Text) > maxQuotedText {
		quote.Text = inert.Cut(quote.Text, maxQuotedText)
	}
	r.Push(recentQuote{ev.ID, ev.Author.User, quote})
}

func (r *recentQuotes) forget(user discord.UserID) {
	r.DeleteFunc(func(q recentQuote) bool { return q.author == user })
}

// evidence ends with the deciding message, in full.
func (r *recentQuotes) evidence(deciding *detect.Message, offending []discord.MessageRef, matches []ledger.Match) (e cases.Evidence) {
	for _, match := range matches {
		if part := match.Finding.Matched; part != "" && !slices.Contains(e.Matched, part) {
			e.Matched = append(e.Matched, part)
		}
	}
	for _, ref := range offending {
		if ref.ID == deciding.ID || deciding.Activity.Kind != nil {
			continue
		}
		if quote, found := r.latest(ref.ID); found {
			e.Messages = append(e.Messages, quote)
		} else {
			e.Missing++
		}
	}
	e.Messages = append(e.Messages, cases.QuoteOf(deciding.Message))
	return e
}

// latest finds a message as it was last edited.
func (r *recentQuotes) latest(id discord.MessageID) (cases.Quote, bool) {
	for _, recent := range slices.Backward(r.Items()) {
		if recent.id == id {
			return recent.Quote, true
		}
	}
	return cases.Quote{}, false
}
