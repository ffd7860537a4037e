package actors

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/links"
)

// Past these bounds an unknown invite counts as foreign, so that a flood of
// codes can neither hide one nor use up the look-ups.
const (
	maxUnknownInvites = 5
	maxResolving      = 256
	inviteTimeout     = time.Minute
)

// invitesResolved brings a message back once it is known to hold a foreign invite, or not.
type invitesResolved struct {
	*ticket
	check   inspection
	foreign bool
}

// checkInvites marks the message with what is known of its invites. Unknown
// ones are looked up off the message's path, and it is then checked again.
func (g *guildActor) checkInvites(ctx actor.Context, check *inspection) {
	m := check.message
	var unknown []links.InviteCode
	for _, link := range m.Links {
		if link.Invite == "" || strings.EqualFold(string(link.Invite), check.roster.Settings.VanityCode) {
			continue
		}
		if guild, known := g.shard.opts.Invites.Cached(link.Invite); known {
			m.ForeignInvite = m.ForeignInvite || guild != g.id
		} else if !slices.Contains(unknown, link.Invite) {
			unknown = append(unknown, link.Invite)
		}
	}
	if len(unknown) == 0 || m.ForeignInvite {
		return
	}
	if len(unknown) > maxUnknownInvites || g.resolving >= maxResolving {
		m.ForeignInvite = true
		return
	}
	m.PendingInvite = true
	g.resolving++
	self, later := ctx.Self(), *check
	g.shard.background(func() {
		foreign := g.anyForeign(unknown)
		g.shard.send(self, &invitesResolved{g.shard.gate.issue(), later, foreign})
	})
}

// anyForeign gives an invite the benefit of the doubt while Discord is down.
func (g *Guild) anyForeign(codes []links.InviteCode) bool {
	ctx, cancel := context.WithTimeout(g.shard.life, inviteTimeout)
	defer cancel()
	return slices.ContainsFunc(codes, func(code links.InviteCode) bool {
		guild, err := g.shard.opts.Invites.Resolve(ctx, code)
		if err != nil && g.shard.life.Err() == nil {
			g.shard.opts.Log.Warn("an invite could not be looked up, and was let through", "guild", g.id, "error", err)
		}
		return err == nil && guild != g.id
	})
}

func (g *guildActor) recheck(ctx actor.Context, resolved *invitesResolved) {
	g.resolving--
	if !resolved.foreign {
		return
	}
	check, m := resolved.check, *resolved.check.message
	m.PendingInvite, m.ForeignInvite = false, true
	check.ticket, check.message, check.again = resolved.ticket, &m, true
	g.toMember(ctx, m.Author.User, &check)
}
