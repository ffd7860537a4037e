package ledger

import (
	"slices"

	"breakwater/internal/cases"
	"breakwater/internal/discord"
	"breakwater/internal/roster"
)

// restore puts a channel, the guild or a ban back as it was, now or as soon
// as the bot is allowed to.
func (l *Ledger) restore(c *cases.Case, effect cases.Effect) {
	effect.Case, effect.Purpose, effect.Priority, effect.Reason = c.Number, cases.ForReopening, cases.CleanUp, endReason(c)
	if effect.Kind == cases.Unban {
		effect.Purpose = cases.ForUnban
	}
	if l.attempt(c, l.settingObstacle(effect), effect) == 0 {
		l.owe(effect)
	}
}

func (l *Ledger) settingObstacle(effect cases.Effect) roster.Obstacle {
	switch effect.Kind {
	case cases.Unban:
		return l.Roster.Lacks(discord.BanMembers)
	case cases.PauseInvites:
		return l.Roster.Lacks(discord.ManageGuild)
	case cases.SetSlowmode:
		if l.Roster.Channels[effect.Channel].Type.IsThread() {
			return l.Roster.LacksIn(effect.Channel, discord.ManageThreads)
		}
		return l.Roster.LacksIn(effect.Channel, discord.ManageChannels)
	default:
		return l.Roster.LacksIn(effect.Channel, discord.ManageRoles)
	}
}

func (l *Ledger) owe(effect cases.Effect) {
	l.book.Owed = append(l.book.Owed, effect)
	if !l.book.RetryAt.After(l.Now) {
		l.book.RetryAt = l.Now.Add(retryEvery)
	}
	l.dirty.book = true
	l.wakeBy(l.book.RetryAt)
}

func everyEffect(cases.Effect) bool { return true }

func (l *Ledger) retryOwed(which func(cases.Effect) bool) {
	owed := slices.DeleteFunc(slices.Clone(l.book.Owed), func(e cases.Effect) bool { return !which(e) })
	if len(owed) == 0 {
		return
	}
	l.book.Owed, l.dirty.book = slices.DeleteFunc(l.book.Owed, which), true
	for _, effect := range owed {
		if effect.Kind == cases.PauseInvites {
			effect.DMsUntil = l.Roster.Settings.DMsPausedUntil
		}
		l.restore(l.edit(effect.Case), effect)
	}
}

// owing finds a restoration of some setting that has not happened yet. It
// holds the setting's true earlier value, which the roster does not show.
func (l *Ledger) owing(same func(cases.Effect) bool) (cases.Effect, bool) {
	if i := slices.IndexFunc(l.book.Owed, same); i >= 0 {
		return l.book.Owed[i], true
	}
	for _, effect := range l.outbox {
		if effect.Purpose == cases.ForReopening && same(*effect) {
			return *effect, true
		}
	}
	return cases.Effect{}, false
}

// unowe drops the restoration that a new change to the same setting overtakes.
func (l *Ledger) unowe(same func(cases.Effect) bool) {
	if overtaken, found := l.owing(same); found {
		l.withdraw(overtaken.ID, cases.Skipped)
		l.book.Owed, l.dirty.book = slices.DeleteFunc(l.book.Owed, same), true
	}
}
