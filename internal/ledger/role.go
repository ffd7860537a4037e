package ledger

import (
	"maps"
	"slices"
	"strings"

	"breakwater/internal/cases"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/policy"
)

// roleNames are what Breakwater calls the roles that it creates.
var roleNames = map[policy.ActionType]string{policy.Mute: "Muted", policy.Isolate: "Isolated"}

// roleLost is Roster.Lost, but for a role just created, whose event may be on its way.
func (l *Ledger) roleLost(role discord.RoleID) bool {
	return l.Roster.Lost(role) && !slices.Contains(l.created, role)
}

// roleFor is the role for mutes or isolations: the one set, else the one used
// before, else one that has the usual name. It is zero if one must be created.
func (l *Ledger) roleFor(kind policy.ActionType) discord.RoleID {
	set := l.Policy.Settings.MuteRole
	if kind == policy.Isolate {
		set = l.Policy.Settings.IsolationRole
	}
	for _, role := range [...]discord.RoleID{set, l.book.Roles[kind]} {
		if role != 0 && !l.roleLost(role) {
			return role
		}
	}
	for _, id := range slices.Sorted(maps.Keys(l.Roster.Roles)) {
		if role := l.Roster.Roles[id]; !role.Managed && strings.EqualFold(role.Name, roleNames[kind]) {
			return id
		}
	}
	return 0
}

// Silenced reports whether the member is muted or isolated, by Breakwater or by hand.
func (l *Ledger) Silenced(member event.Member) bool {
	return l.Restrained(member.User) || member.TimedOutUntil.After(l.Now) ||
		slices.Contains(member.Roles, l.roleFor(policy.Mute)) || slices.Contains(member.Roles, l.roleFor(policy.Isolate))
}

// createRole asks for the role once, however many members wait for it.
func (l *Ledger) createRole(c *cases.Case, kind policy.ActionType) {
	for _, effect := range l.outbox {
		if effect.RoleName == roleNames[kind] {
			return
		}
	}
	l.queue(c, cases.Effect{Kind: cases.CreateRole, Purpose: cases.ForRoleSetUp, RoleName: roleNames[kind]})
}

func (l *Ledger) settleRole(effect *cases.Effect, result cases.Result) {
	if result.Role != 0 {
		l.created = append(l.created, result.Role)
	}
	l.eachHold(func(h hold) {
		switch {
		case roleNames[h.kind] != effect.RoleName || h.Role != 0 || h.Phase != cases.Applying:
		case result.Role == 0:
			note(l.edit(h.Case), h.purpose(), cases.Failed, result.Problem)
			l.drop(h)
		default:
			h.Role = result.Role
			l.apply(h)
		}
	})
}

// useRole makes sure that the restraint's role silences the member everywhere.
func (l *Ledger) useRole(c *cases.Case, h hold) {
	if l.book.Roles == nil {
		l.book.Roles = map[policy.ActionType]discord.RoleID{}
	}
	l.book.Roles[h.kind], l.dirty.book = h.Role, true
	channels := l.Roster.PermanentChannels()
	l.denySpeech(c, h.kind, channels)
	l.gag(h, channels)
}

// closeChannels extends mutes and isolations to new or changed channels.
func (l *Ledger) closeChannels(channels []event.Channel) {
	channels = slices.DeleteFunc(slices.Clone(channels), func(c event.Channel) bool { return c.Type.IsThread() })
	if len(channels) == 0 {
		return
	}
	for _, kind := range [...]policy.ActionType{policy.Mute, policy.Isolate} {
		l.denySpeech(l.edit(0), kind, channels)
	}
	l.eachHold(func(h hold) {
		if h.Phase == cases.InForce || h.Phase == cases.Applying {
			l.gag(h, channels)
		}
	})
	l.retryOwed()
}

// denySpeech gives the role its overwrite where it lacks one. What an admin
// has expressly allowed the role stays allowed, and isolated members keep the
// support channel.
func (l *Ledger) denySpeech(c *cases.Case, kind policy.ActionType, channels []event.Channel) {
	role := l.book.Roles[kind]
	if role == 0 || l.roleLost(role) {
		return
	}
	queued := map[discord.ChannelID]bool{}
	for _, effect := range l.outbox {
		queued[effect.Channel] = queued[effect.Channel] || effect.Overwrite.Role == role
	}
	offending := c.Channels()
	for _, channel := range channels {
		if queued[channel.ID] || kind == policy.Isolate && channel.ID == l.Policy.Settings.SupportChannel {
			continue
		}
		current, _ := overwriteFor(channel, event.Overwrite{Role: role})
		wanted := current
		wanted.Deny |= discord.Speech &^ current.Allow & l.deniable(channel.ID)
		if wanted == current {
			continue
		}
		effect := cases.Effect{
			Kind: cases.PutOverwrite, Purpose: cases.ForRoleSetUp, Priority: cases.CleanUp,
			Channel: channel.ID, Overwrite: wanted, Reason: "Breakwater: the " + roleNames[kind] + " role may not speak",
		}
		if slices.Contains(offending, channel.ID) {
			effect.Priority = cases.StopSpam
		}
		l.attempt(c, l.settingObstacle(effect), effect)
	}
}

// deniable are the permissions that Discord lets the bot deny in a channel:
// its own. Where it has none, all are returned, so that the case reports it.
func (l *Ledger) deniable(channel discord.ChannelID) discord.Permissions {
	if held := l.Roster.BotPermissionsIn(channel); held != 0 {
		return held
	}
	return discord.AllPermissions
}

// overwriteFor finds a channel's overwrite for target's role or user.
func overwriteFor(channel event.Channel, target event.Overwrite) (event.Overwrite, bool) {
	for _, o := range channel.Overwrites {
		if o.Role == target.Role && o.User == target.User {
			return o, true
		}
	}
	return target, false
}
