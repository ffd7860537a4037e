package actors

import (
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"

	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
)

const (
	maxExemptAuthors = 256
	// exemptKnownFor bounds the harm of a change of roles that the bot was not told of.
	exemptKnownFor = time.Hour
)

// exemptAuthors remembers the roles of those who are exempt from every rule,
// and so have no member actor. It spares most look-ups for staff who use an app.
type exemptAuthors struct {
	recent *simplelru.LRU[discord.UserID, seenAuthor]
}

type seenAuthor struct {
	member event.Member
	at     time.Time
}

func (e *exemptAuthors) add(member event.Member, at time.Time) {
	if e.recent == nil {
		e.recent, _ = simplelru.NewLRU[discord.UserID, seenAuthor](maxExemptAuthors, nil) // fails only for a size below one
	}
	e.recent.Add(member.User, seenAuthor{member, at})
}

func (e *exemptAuthors) get(user discord.UserID, at time.Time) (event.Member, bool) {
	if e.recent == nil {
		return event.Member{}, false
	}
	seen, known := e.recent.Get(user)
	return seen.member, known && at.Sub(seen.at) < exemptKnownFor
}

func (e *exemptAuthors) remove(user discord.UserID) {
	if e.recent != nil {
		e.recent.Remove(user)
	}
}

// rememberRoles keeps the member data that a user-installed app's message lacks.
func (g *guildActor) rememberRoles(m event.Member) {
	if m.JoinedAt.IsZero() {
		return
	}
	g.exemptAuthors.remove(m.User)
	if member := g.members[m.User]; member != nil {
		member.roles, member.joinedAt = m.Roles, m.JoinedAt.UnixMilli()
		g.recentRoles.forget(m.User)
	} else if _, known := g.recentRoles.get(m.User); known {
		g.recentRoles.put(m.User, m.Roles, m.JoinedAt.UnixMilli())
	}
}

func (g *guildActor) withKnownAuthor(ev *event.Message) *event.Message {
	if !ev.Author.JoinedAt.IsZero() {
		return ev
	}
	author, known := g.exemptAuthors.get(ev.Author.User, ev.At())
	if member := g.members[ev.Author.User]; !known && member != nil && member.joinedAt != 0 {
		author, known = event.Member{Roles: member.roles, JoinedAt: time.UnixMilli(member.joinedAt).UTC()}, true
	}
	if !known {
		author, known = g.recentRoles.get(ev.Author.User)
	}
	if !known {
		return ev
	}
	completed := *ev
	completed.Author.Roles, completed.Author.JoinedAt = author.Roles, author.JoinedAt
	return &completed
}
