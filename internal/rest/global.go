package rest

import (
	"slices"
	"time"

	"breakwater/internal/discord"
)

const (
	globalLimit  = 50
	globalWindow = time.Second + resetMargin
	// maxTransit is the longest that a call is assumed to take to reach Discord.
	maxTransit = 500 * time.Millisecond
	// One place in headroomShare is kept for guilds with fewer than quietCalls
	// in the window, and as many again for urgent calls, so that neither waits
	// for a burst of other work to pass.
	headroomShare = 10
	quietCalls    = 3

	// invalidLimit is a quarter of the count at which Discord bans an address.
	invalidLimit  = 2500
	invalidWindow = 10 * time.Minute
)

// departure is a call that counts against the global limit until freeAt.
type departure struct {
	guild  discord.GuildID
	freeAt time.Time
}

// global holds the limits of the whole bot. Discord counts a call when it
// arrives, some time between sending and answer, so each call keeps its place
// until a second after its answer: then no jitter can crowd a sliding second.
type global struct {
	queue
	share       func() float64
	recent      []*departure
	pausedUntil time.Time
	// invalid holds the times of invalid answers, oldest first.
	invalid []time.Time
}

// scaled is this process's part of one of the bot's limits.
func (g *global) scaled(limit int) int {
	if g.share == nil {
		return limit
	}
	return min(max(int(float64(limit)*g.share()), 1), limit)
}

func (g *global) forget(now time.Time) {
	g.recent = slices.DeleteFunc(g.recent, func(d *departure) bool { return !now.Before(d.freeAt) })
	for len(g.invalid) > 0 && now.Sub(g.invalid[0]) >= invalidWindow {
		g.invalid = g.invalid[1:]
	}
}

// invalidBudget shrinks with priority, so that closed DMs cannot use up what sanctions need.
func invalidBudget(p Priority) int {
	switch {
	case p <= Urgent:
		return invalidLimit
	case p < Low:
		return invalidLimit * 4 / 5
	default:
		return invalidLimit * 2 / 5
	}
}

func (g *global) allows(now time.Time, who turn) bool {
	g.forget(now)
	limit := g.scaled(globalLimit)
	if now.Before(g.pausedUntil) || len(g.recent) >= limit || len(g.invalid) >= g.scaled(invalidBudget(who.priority)) {
		return false
	}
	headroom := limit / headroomShare
	if who.priority != Urgent {
		headroom *= 2
	}
	return len(g.recent) < limit-headroom || g.callsOf(who.guild) < quietCalls
}

func (g *global) callsOf(guild discord.GuildID) (n int) {
	for _, d := range g.recent {
		if d.guild == guild {
			n++
		}
	}
	return n
}

func (g *global) take(now time.Time, t *ticket) {
	t.departure = &departure{t.guild, now.Add(maxTransit + globalWindow)}
	g.recent = append(g.recent, t.departure)
}

func (g *global) nextChange(now time.Time) time.Time {
	if now.Before(g.pausedUntil) {
		return g.pausedUntil
	}
	// Looking again each window also notices a new share or a recovered budget.
	next := now.Add(globalWindow)
	for _, d := range g.recent {
		if d.freeAt.Before(next) {
			next = d.freeAt
		}
	}
	return next
}

func (g *global) learn(now time.Time, d *departure, a answer) {
	if freeAt := now.Add(globalWindow); freeAt.Before(d.freeAt) {
		d.freeAt = freeAt
	}
	if a.global {
		g.pausedUntil = later(g.pausedUntil, now.Add(a.retryAfter+resetMargin))
	}
	g.countIfInvalid(now, a)
}

func (g *global) countIfInvalid(now time.Time, a answer) {
	if a.invalid() {
		g.forget(now)
		g.invalid = append(g.invalid, now)
	}
}
