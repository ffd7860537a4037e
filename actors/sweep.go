package actors

import (
	"bytes"
	"context"
	"maps"
	"math"
	"runtime/debug"
	"slices"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/storage/records"
	"breakwater/metrics"
	"breakwater/persistence"
)

const (
	// idleAfter is how long a silent member's actor stays in memory.
	idleAfter = time.Minute
	// Past crowded residents in a shard, those of a guild over its share go as soon as they are stored.
	crowded = 50_000

	// sweepStep members take a guild about a quarter of a millisecond.
	sweepStep = 128
	// worthReturning is how many members must have left to pay for a collection.
	worthReturning = 1000
)

// sweep asks a guild to add some of its members to a harvest.
type sweep struct {
	*workItem
	harvest *harvest
	first   bool
	members int
	// share is how many residents a guild may keep until they are idle.
	share int
	// finished hears whether the guild has none left.
	finished chan bool
}

// sweepGuilds goes one step at a time, so that no message waits for more.
func (s *Shard) sweepGuilds(ctx context.Context, h *harvest, pace *pace) error {
	guilds, share := s.all(), math.MaxInt
	if h.crowded {
		share = s.residentShare(guilds)
	}
	for _, g := range guilds {
		for first, finished := true, !g.busy.Load(); !finished; first = false {
			step := &sweep{s.gate.issue(), h, first, sweepStep, share, make(chan bool, 1)}
			// Each step would wait out the whole queue of a guild that is busy with expressions.
			if pace.mustHurry() || g.backlogged() {
				step.members = math.MaxInt
				s.send(g.pid, step)
				break
			}
			s.send(g.pid, step)
			select {
			case finished = <-step.finished:
				pace.rest()
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
	return nil
}

// residentShare divides half of a crowded shard's room among its busy guilds.
// The other half is for those who arrive until the next sweep.
func (s *Shard) residentShare(guilds []*Guild) int {
	busy := 0
	for _, g := range guilds {
		if g.busy.Load() {
			busy++
		}
	}
	return int(s.crowdedAt) / 2 / max(busy, 1)
}

func (g *guildActor) sweep(ctx actor.Context, step *sweep) {
	if step.first {
		g.parking.seal(step.harvest)
		g.recentRoles.expire(step.harvest.now)
		g.unswept = len(g.residents)
		if g.budget.crowded = g.unswept > step.share; g.budget.crowded {
			g.shard.opts.Budgets.Spent(metrics.Members, g.id)
		}
	}
	defer func() { step.finished <- g.unswept == 0 }()
	for range min(step.members, g.unswept) {
		g.unswept--
		if stays := g.sweepMember(ctx, g.residents[g.unswept], step); !stays {
			last := len(g.residents) - 1
			g.residents[g.unswept] = g.residents[last]
			g.residents = slices.Delete(g.residents, last, last+1)
		}
	}
	if g.unswept == 0 {
		g.shrink()
		g.collectShared(step.harvest)
		stoppedEarly := !g.parking.isEmpty() || !g.recentRoles.isEmpty()
		if len(g.members) == 0 && !stoppedEarly {
			g.quotes = recentQuotes{}
		}
		g.busy.Store(len(g.residents) > 0 || stoppedEarly)
	}
}

// sweepMember snapshots a member that changed, and stops an idle one. A member
// is stopped only a checkpoint after its last snapshot, which is in the store
// by then, so its next message cannot load an older one.
func (g *guildActor) sweepMember(ctx actor.Context, member *resident, step *sweep) (stays bool) {
	now := step.harvest.now.Unix()
	switch {
	case member.pid == nil:
	case member.changed:
		member.changed, member.storedAt = false, now
		key := persistence.Member{Guild: g.id, User: member.user}
		ctx.Send(member.pid, &snapshotRequest{step.hold(), step.harvest, key, g.policy.Load().Retention})
	case now-member.storedAt >= int64(idleAfter/time.Second):
		g.stopMember(ctx, member)
	case g.budget.crowded:
		g.stopEarly(ctx, member)
	}
	return !member.stopped
}

func (g *guildActor) collectShared(h *harvest) {
	if g.sharedChanged {
		g.sharedChanged = false
		h.addSnapshot(g.snapshotShared(h.now))
	}
	if current := g.guildInfo.Load(); current != g.storedGuildInfo {
		keys := records.Guild(g.id)
		// Every new session describes each guild again, mostly as it was.
		if write := keys.PutGuildInfo(current); !bytes.Equal(write.Value, keys.PutGuildInfo(g.storedGuildInfo).Value) {
			h.addGuildInfo(g.id, persistence.Batch{keys.PutIndex(), write})
		}
		g.storedGuildInfo = current
	}
}

// shrink rebuilds what most members have left: a map never gives memory back.
func (g *guildActor) shrink() {
	if len(g.residents) >= cap(g.residents)/4 {
		return
	}
	g.residents = append([]*resident(nil), g.residents...)
	g.members = maps.Collect(maps.All(g.members))
}

// returnMemory hands the heap back once most members have left. On its own
// the runtime would take minutes to notice, as a quiet process makes no garbage.
func (s *Shard) returnMemory(before int64) {
	s.mostResidents = max(s.mostResidents, before)
	now := s.residents.Load()
	if !s.opts.Inline && now <= s.mostResidents/4 && s.mostResidents-now >= worthReturning {
		s.mostResidents = now
		debug.FreeOSMemory()
	}
}
