package detectors

import (
	"time"

	"breakwater/internal/detect"
	"breakwater/internal/duration"
)

var (
	newcomer = period("newcomer", 2*duration.Day, 0, maxAge, "Whoever joined less than this long ago is a newcomer.")

	skipChants = boolean("skip_chants", false, "Cheers and rows of emotes in a busy channel do not count, unless a newcomer posts them.")
)

// isNewcomer falls back on the account's age, since a user-installed app's
// message does not say when its sender joined.
func isNewcomer(m *detect.Message, tenure time.Duration) bool {
	since := m.Author.JoinedAt
	if since.IsZero() {
		since = m.Author.User.Time()
	}
	return tenure > 0 && m.Entry().Time().Sub(since) < tenure
}

// chantFilter holds the parameters skip_chants and newcomer.
type chantFilter struct {
	skips  bool
	tenure time.Duration
}

func chantFilterOf(args detect.Args) chantFilter {
	return chantFilter{args["skip_chants"].Bool, args["newcomer"].Duration}
}

// excuses reports whether an entry by m's author is a chant that does not count.
func (f chantFilter) excuses(m *detect.Message, e *detect.Entry) bool {
	return f.skips && e.IsChant() && !isNewcomer(m, f.tenure)
}
