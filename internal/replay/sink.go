package replay

import (
	"context"

	"breakwater/internal/cases"
	"breakwater/internal/discord"
	"breakwater/internal/links"
)

// obligingDiscord is an outbox for which everything works at once.
type obligingDiscord struct{}

func (obligingDiscord) Submit(effects []cases.Effect, report func(cases.Result)) {
	for i := range effects {
		effect := &effects[i]
		result := cases.Result{Effect: effect.ID, Status: cases.Done}
		switch effect.Kind {
		case cases.CreateRole:
			// Counting down from the top keeps clear of the recording's own ids.
			result.Role = ^discord.RoleID(effect.ID)
		case cases.Inspect:
			result.Status, result.Problem = cases.Failed, "a recording cannot be asked about a member"
		default:
		}
		report(result)
	}
}

func (obligingDiscord) Cancel(discord.GuildID, []cases.EffectID) {}

// foreignInvites lead nowhere, since nobody can be asked.
type foreignInvites struct{}

func (foreignInvites) Cached(links.InviteCode) (discord.GuildID, bool) { return 0, true }

func (foreignInvites) Resolve(context.Context, links.InviteCode) (discord.GuildID, error) {
	return 0, nil
}
