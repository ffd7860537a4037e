package detectors

import (
	"breakwater/internal/detect"
	"breakwater/internal/discord"
)

var mentions = detect.Detector{
	Name:    "mentions",
	Summary: "Many different users mentioned, in one message or over several. A reply's ping is no mention.",
	Params: []detect.Param{
		integer("mentions", 5, 1, detect.MaxMentions, "Fires at this many mentions."),
		withinOrAtOnce,
		exclusive,
		boolean("roles", false, "Each role and each attempt at @everyone or @here counts too."),
		integer("repeats", 4, 1, maxCount, "This many further mentions of users already mentioned count as one."),
	},
	Build: func(args detect.Args, _ *detect.Lists) detect.Check {
		limit, span := args["mentions"].Int, spanOf(args)
		tally := mentionTally{roles: args["roles"].Bool, repeats: args["repeats"].Int}
		search := detect.Search{
			Span: span, Least: 1,
			Counts:  func(e *detect.Entry) bool { return tally.inOne(e) > 0 },
			Offends: func(s detect.Stretch) bool { return tally.inAll(s) >= limit },
		}
		return detect.Check{
			Reach:        detect.Reach{Span: span.Within},
			ReadsContent: tally.roles,
			Message: func(m *detect.Message, w *detect.Window) (detect.Finding, bool) {
				if span.Within == 0 {
					if n := tally.inOne(m.Entry()); n >= limit {
						return inMessage(m, n, limit, counted(n, "mention"))
					}
				} else if s := w.Find(m, search); s != nil {
					n := tally.inAll(s)
					return inStretch(s, n, limit, counted(n, "mention"))
				}
				return nothing()
			},
		}
	},
}

type mentionTally struct {
	roles   bool
	repeats int
}

func (t mentionTally) inOne(e *detect.Entry) int {
	if t.roles {
		return e.UserCount() + int(e.Groups)
	}
	return e.UserCount()
}

// inAll counts what an edit keeps of its message only once.
func (t mentionTally) inAll(s detect.Stretch) int {
	if len(s) == 1 {
		return t.inOne(s[0])
	}
	type ping struct {
		message discord.MessageID
		user    detect.Fingerprint
	}
	users, pings, groups := map[detect.Fingerprint]bool{}, map[ping]bool{}, map[discord.MessageID]uint8{}
	for _, e := range s {
		for user := range e.Users() {
			users[user], pings[ping{e.ID, user}] = true, true
		}
		if t.roles && e.Groups > groups[e.ID] {
			groups[e.ID] = e.Groups
		}
	}
	total := len(users) + (len(pings)-len(users))/t.repeats
	for _, n := range groups {
		total += int(n)
	}
	return total
}
