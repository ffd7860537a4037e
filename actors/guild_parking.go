package actors

import (
	"slices"
	"sync/atomic"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/persistence"
)

const (
	// Past parkAbove member actors in a shard, a guild over its share stops each
	// further one after its message. A snapshot takes a tenth of an actor's
	// memory, and the collector need not look into it.
	parkAbove = 8192
	// A longer window costs more to pack for each message than to keep.
	maxParkedSummaries = 16
)

// parkRequest asks a member for their snapshot, which they may refuse.
type parkRequest struct {
	snapshot []byte
	// before and after are when they had last written, on waking and now.
	before, after time.Time
}

// parking holds the snapshots of a guild's stopped members until the store has them.
type parking struct {
	// open takes new ones. The sealed lots, oldest first, are with a checkpoint.
	open   *parkingLot
	sealed []*parkingLot
	// These count the members who were parked in one minute, and in the one before.
	minute                 time.Time
	thisMinute, lastMinute int
}

// parkingLot is the members who were parked between two checkpoints.
type parkingLot struct {
	places    map[discord.UserID]int32
	snapshots []persistence.Snapshot
	stored    atomic.Bool
}

func (l *parkingLot) find(user discord.UserID) *persistence.Snapshot {
	if l != nil {
		if i, parked := l.places[user]; parked {
			return &l.snapshots[i]
		}
	}
	return nil
}

// find returns a member's latest snapshot, which is nil for one who was forgotten.
func (p *parking) find(user discord.UserID) (snapshot []byte, parked bool) {
	p.dropStored()
	found := p.open.find(user)
	for i := len(p.sealed) - 1; found == nil && i >= 0; i-- {
		found = p.sealed[i].find(user)
	}
	if found == nil {
		return nil, false
	}
	return found.Data, true
}

func (p *parking) put(snapshot persistence.Snapshot) {
	if p.open == nil {
		p.open = &parkingLot{places: map[discord.UserID]int32{}}
	}
	if earlier := p.open.find(snapshot.Member.User); earlier != nil {
		*earlier = snapshot
		return
	}
	p.open.places[snapshot.Member.User] = int32(len(p.open.snapshots))
	p.open.snapshots = append(p.open.snapshots, snapshot)
}

// seal hands the open lot to a checkpoint. It must come before the snapshots
// of actors, which are newer.
func (p *parking) seal(h *harvest) {
	if p.dropStored(); p.open != nil {
		h.addLot(p.open)
		p.open, p.sealed = nil, append(p.sealed, p.open)
	}
}

func (p *parking) dropStored() {
	for len(p.sealed) > 0 && p.sealed[0].stored.Load() {
		p.sealed = slices.Delete(p.sealed, 0, 1)
	}
}

func (p *parking) isEmpty() bool { return p.open == nil && len(p.sealed) == 0 }

// forget runs between checkpoints, when nobody else reads a lot.
func (p *parking) forget(user discord.UserID) {
	for _, lot := range append([]*parkingLot{p.open}, p.sealed...) {
		if snapshot := lot.find(user); snapshot != nil {
			snapshot.Data = nil
		}
	}
}

// count takes a member once a minute, at their first message in it.
func (p *parking) count(before, after time.Time) {
	minute := after.Truncate(time.Minute)
	if minute.After(p.minute) {
		if p.lastMinute = 0; minute.Sub(p.minute) == time.Minute {
			p.lastMinute = p.thisMinute
		}
		p.minute, p.thisMinute = minute, 0
	}
	if before.Before(minute) {
		p.thisMinute++
	}
}

// active is about how many of the guild's members have posted in the last minute.
func (g *guildActor) active(now time.Time) int {
	if p := &g.parking; now.Sub(p.minute) < 2*time.Minute {
		return len(g.members) + max(p.thisMinute, p.lastMinute)
	}
	return len(g.members)
}

// park stops a member who has just been woken, if there is no room to keep them.
func (g *guildActor) park(ctx actor.Context, member *resident) (parked bool) {
	s := g.shard
	if s.residents.Load() <= s.parkAbove || int64(len(g.residents))*s.guildCount.Load() < s.parkAbove {
		return false
	}
	request := new(parkRequest)
	if ctx.Send(member.pid, request); request.snapshot == nil {
		return false
	}
	g.parking.put(persistence.Snapshot{Member: persistence.Member{Guild: g.id, User: member.user}, Data: request.snapshot, Keep: g.policy.Load().Retention})
	g.parking.count(request.before, request.after)
	g.stopEarly(ctx, member)
	return true
}

// offerSnapshot keeps the actor of a member with activities, whose traces no snapshot holds,
// and of one who has panicked, whose window the restart must clear.
func (m *memberActor) offerSnapshot(request *parkRequest) {
	if m.unfinished == 1 && len(m.activities) == 0 && m.window.Len() <= maxParkedSummaries {
		request.snapshot, request.before, request.after = m.snapshot(), time.UnixMilli(m.restoredAt), m.window.LastActive()
	}
}
