package ledger

import (
	"slices"
	"time"

	"breakwater/internal/cases"
	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/internal/policy"
)

// Observe takes in what the gateway says has happened in the guild. Events
// can be late or repeated, so none ends a sanction until Discord confirms it.
func (l *Ledger) Observe(ev event.Event) {
	switch ev := ev.(type) {
	case *event.MemberAdd:
		l.joined(ev.Member)
	case *event.MemberUpdate:
		if ev.Member.User == l.Roster.Bot.User {
			l.powersChanged()
		}
		l.updated(ev.Member)
	case *event.MemberRemove:
		l.left(ev.User)
	case *event.BanChange:
		if ev.Banned {
			l.removed(ev.User, cases.ForBan)
		}
	case *event.RolePut:
		l.powersChanged()
	case *event.RoleDelete:
		l.roleDeleted(ev.Role)
	case *event.ChannelPut:
		l.closeChannels(ev.Channels)
	}
}

func (l *Ledger) joined(member event.Member) {
	if burst := l.peek(member.User).Bursts[policy.Live]; burst.Case != 0 && l.cases[burst.Case] != nil {
		// Someone kicked who comes straight back starts a new case.
		if c := l.cases[burst.Case]; policy.Has(c.Actions, policy.Kick) && member.JoinedAt.After(c.At) {
			l.endBurst(member.User, burst.Case, member.JoinedAt.Add(-time.Millisecond))
		}
	}
	for _, h := range l.holds(member.User) {
		l.returned(h, member)
	}
}

// returned brings a member who was away back in line with a restraint.
func (l *Ledger) returned(h hold, member event.Member) {
	l.standing(h.user())
	h.Member = member
	switch {
	case h.Phase == cases.Releasing:
		l.release(h)
	case h.shows(member):
		l.confirm(h)
	case h.Missed:
		l.lift(h, everyTerm, cases.LiftedByHand, 0)
	case h.kind != policy.Isolate && !h.Until().After(l.Now):
		l.lift(h, everyTerm, cases.Expired, 0)
	default:
		l.apply(h)
	}
}

func (h hold) rejoined(member event.Member) bool {
	// Discord gives join times at more than one precision.
	return !h.Member.JoinedAt.IsZero() && member.JoinedAt.Sub(h.Member.JoinedAt) > time.Millisecond
}

func (l *Ledger) updated(member event.Member) {
	for _, h := range l.holds(member.User) {
		if h.rejoined(member) {
			l.returned(h, member)
			continue
		}
		l.standing(h.user())
		h.Member = member
		switch {
		case h.Phase == cases.Releasing:
		case !h.shows(member):
			if h.Phase == cases.InForce {
				h.Missed = true
				l.inspect(h)
			}
		case h.kind == policy.Isolate && h.Phase == cases.Applying && len(l.removableRoles(h)) > 0:
			// The member has the role from before; the call to take the rest is still due.
		default:
			// This also saves repeating a call whose answer was lost.
			l.confirm(h)
		}
	}
}

func (l *Ledger) left(user discord.UserID) {
	l.removed(user, cases.ForKick)
	for _, h := range l.holds(user) {
		if h.Missed {
			l.lift(h, everyTerm, cases.LiftedByHand, 0)
		}
	}
}

// removed settles a kick or ban that has evidently happened, so that a
// restart cannot repeat it on someone who was let back in since.
func (l *Ledger) removed(user discord.UserID, purpose cases.Purpose) {
	if c := l.cases[l.peek(user).Bursts[policy.Live].Case]; c != nil {
		for _, effect := range l.pending(c, purpose) {
			l.withdraw(effect.ID, cases.Done)
		}
	}
}

// inspect asks Discord how the member stands now.
func (l *Ledger) inspect(h hold) {
	l.standing(h.user())
	// An inspection already on the wire may predate what prompts this one.
	l.withdraw(h.Effect, cases.Skipped)
	priority := cases.TellMembers
	if h.Missed {
		priority = cases.CleanUp
	}
	h.Effect = l.queue(l.edit(h.Case), cases.Effect{Kind: cases.Inspect, Purpose: cases.ForInspection, Priority: priority, User: h.user()})
}

func (l *Ledger) settleInspection(h hold, result cases.Result) {
	seen := result.Member
	switch {
	case seen == nil && h.Missed:
		l.lift(h, everyTerm, cases.LiftedByHand, 0)
	case seen == nil:
		if result.Status == cases.Gone {
			l.suspend(h)
		}
	case h.rejoined(*seen) || h.Phase == cases.Suspended || h.shows(*seen):
		l.returned(h, *seen)
	case h.Phase == cases.Refused:
		l.drop(h) // nothing of it reached Discord, so the member has all their roles
	case h.kind == policy.Timeout && seen.TimedOutUntil.After(l.Now):
		l.shorten(h, *seen)
	default:
		h.Member = *seen
		l.lift(h, everyTerm, cases.LiftedByHand, 0)
	}
}

// shorten follows a moderator who cut a timeout down without ending it.
func (l *Ledger) shorten(h hold, member event.Member) {
	l.confirm(h)
	h.Member = member
	for i, term := range h.Terms {
		if term.Until.After(member.TimedOutUntil) {
			h.Terms[i].Until, l.edit(term.Case).Until = member.TimedOutUntil, member.TimedOutUntil
		}
	}
	l.wakeBy(member.TimedOutUntil)
}

// roleDeleted takes deleting the mute or isolation role as lifting every
// restraint that used it; isolated members get their roles back.
func (l *Ledger) roleDeleted(role discord.RoleID) {
	for kind, used := range l.book.Roles {
		if used == role {
			delete(l.book.Roles, kind)
			l.dirty.book = true
		}
	}
	l.eachHold(func(h hold) {
		switch {
		case h.Role != role:
		case h.Phase == cases.Applying:
			h.Role = 0
			l.apply(h)
		default:
			l.lift(h, everyTerm, cases.LiftedByHand, 0)
		}
	})
}

// powersChanged retries what the bot owes, since it may be allowed to now.
func (l *Ledger) powersChanged() {
	l.retryOwed()
	l.eachHold(func(h hold) {
		if h.Phase == cases.Releasing && h.Effect == 0 && l.canRetry(h) {
			l.release(h)
		}
	})
}

// canRetry leaves out the releases that wait for the member to come back.
func (l *Ledger) canRetry(h hold) bool {
	if !h.RetryAt.IsZero() {
		return true
	}
	return l.edit(h.Case).Outcome(cases.ForRelease).Status() == cases.Failed &&
		slices.ContainsFunc(h.Saved, func(role discord.RoleID) bool { return l.Roster.CannotAssign(role) == "" || l.Roster.Lost(role) })
}

// eachHold visits every restraint, each member in a batch of their own.
func (l *Ledger) eachHold(visit func(hold)) {
	for _, user := range l.users() {
		for _, h := range l.holds(user) {
			visit(h)
		}
		l.cut()
	}
}
