package ledger

import (
	"slices"

	"breakwater/internal/cases"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/policy"
)

// gag gives a muted member an overwrite of their own wherever one of their
// roles is expressly allowed to speak, since in Discord any role's allow
// beats the mute role's deny.
func (l *Ledger) gag(h hold, channels []event.Channel) {
	if h.kind != policy.Mute || h.Role == 0 {
		return
	}
	for _, channel := range channels {
		gagged := slices.ContainsFunc(h.Gags, func(g cases.Gag) bool { return g.Channel == channel.ID })
		if gagged || channel.Type == event.Category {
			continue
		}
		sameOverwrite := func(e cases.Effect) bool { return e.Channel == channel.ID && e.Overwrite.User == h.user() }
		own, hadOwn := overwriteFor(channel, event.Overwrite{User: h.user()})
		if restoring, found := l.owing(sameOverwrite); found {
			own, hadOwn = restoring.Overwrite, restoring.Kind == cases.PutOverwrite
		}
		leaks := own.Allow
		for _, o := range channel.Overwrites {
			if o.Role != h.Role && slices.Contains(h.Member.Roles, o.Role) {
				leaks |= o.Allow
			}
		}
		excepted, _ := overwriteFor(channel, event.Overwrite{Role: h.Role})
		leaks &= discord.Speech &^ excepted.Allow &^ own.Deny & l.deniable(channel.ID)
		if leaks == 0 {
			continue
		}
		effect := cases.Effect{
			Kind: cases.PutOverwrite, Purpose: cases.ForRoleSetUp, Channel: channel.ID,
			Overwrite: event.Overwrite{User: h.user(), Allow: own.Allow &^ leaks, Deny: own.Deny | leaks},
		}
		if l.attempt(l.edit(h.Case), l.settingObstacle(effect), effect) == 0 {
			continue
		}
		l.unowe(sameOverwrite)
		gag := cases.Gag{Channel: channel.ID}
		if hadOwn {
			gag.Before = &own
		}
		l.standing(h.user())
		h.Gags = append(h.Gags, gag)
	}
}

func (l *Ledger) removeGags(h hold) {
	for _, gag := range h.Gags {
		effect := cases.Effect{Kind: cases.DeleteOverwrite, Channel: gag.Channel, Overwrite: event.Overwrite{User: h.user()}}
		if gag.Before != nil {
			effect.Kind, effect.Overwrite = cases.PutOverwrite, *gag.Before
		}
		l.restore(l.edit(h.Case), effect)
	}
	h.Gags = nil
}
