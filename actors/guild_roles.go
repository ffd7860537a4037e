package actors

import (
	"slices"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
)

// recentRoles keeps the roles of members whose actor was stopped early, for at
// least as long as the actor would have. There can be a million of them, so it
// holds no pointers for the collector to follow.
type recentRoles struct {
	newer, older rolesPage
	turned       time.Time
}

type rolesPage struct {
	members map[discord.UserID]rolesEntry
	// roles are those of all members, end to end.
	roles []discord.RoleID
}

type rolesEntry struct {
	// joinedAt is in Unix milliseconds.
	joinedAt   int64
	first, end uint32
}

func (p *rolesPage) get(user discord.UserID) (event.Member, bool) {
	entry, known := p.members[user]
	return event.Member{User: user, Roles: p.roles[entry.first:entry.end:entry.end], JoinedAt: time.UnixMilli(entry.joinedAt).UTC()}, known
}

func (r *recentRoles) get(user discord.UserID) (event.Member, bool) {
	if member, known := r.newer.get(user); known {
		return member, true
	}
	return r.older.get(user)
}

func (r *recentRoles) put(user discord.UserID, roles []discord.RoleID, joinedAt int64) {
	page := &r.newer
	if page.members == nil {
		page.members = map[discord.UserID]rolesEntry{}
	}
	entry := page.members[user]
	if entry.joinedAt = joinedAt; !slices.Equal(page.roles[entry.first:entry.end], roles) {
		entry.first = uint32(len(page.roles))
		page.roles = append(page.roles, roles...)
		entry.end = uint32(len(page.roles))
	}
	page.members[user] = entry
}

func (r *recentRoles) forget(user discord.UserID) {
	delete(r.newer.members, user)
	delete(r.older.members, user)
}

// expire drops a page once all on it have been silent for idleAfter.
func (r *recentRoles) expire(now time.Time) {
	if now.Sub(r.turned) >= idleAfter {
		r.newer, r.older, r.turned = rolesPage{}, r.newer, now
	}
}

func (r *recentRoles) isEmpty() bool { return len(r.newer.members)+len(r.older.members) == 0 }

// stopEarly stops a member who is not idle yet.
func (g *guildActor) stopEarly(ctx actor.Context, member *resident) {
	if member.joinedAt != 0 {
		g.recentRoles.put(member.user, member.roles, member.joinedAt)
	}
	g.stopMember(ctx, member)
}
