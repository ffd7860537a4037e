package actors

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"sync"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/internal/records"
	"breakwater/persistence"
)

// harvest gathers what a checkpoint stores.
type harvest struct {
	*ticket
	now time.Time

	mu        sync.Mutex
	snapshots []persistence.Snapshot
	rosters   map[discord.GuildID]persistence.Batch
}

func (h *harvest) addSnapshot(snapshot persistence.Snapshot) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.snapshots = append(h.snapshots, snapshot)
}

func (h *harvest) addRoster(guild discord.GuildID, batch persistence.Batch) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.rosters[guild] = batch
}

// Checkpoint stores the windows and rosters that changed, stops idle members,
// and then stores session, if it is not nil. The caller reads session first:
// every event up to it has then left its mark in the store, so a later run
// that resumes there loses nothing. Events keep flowing meanwhile.
func (s *Shard) Checkpoint(ctx context.Context, session *records.Session) error {
	s.checkpointing.Lock()
	defer s.checkpointing.Unlock()
	if err := s.gate.drain(ctx); err != nil {
		return err
	}
	// What an interrupted checkpoint gathered is stored with this one.
	if s.harvest == nil {
		s.harvest = &harvest{rosters: map[discord.GuildID]persistence.Batch{}}
	}
	h := s.harvest
	h.ticket, h.now = s.gate.issue(), s.opts.Clock.Now()
	for _, g := range s.all() {
		if g.busy.Load() {
			h.hold()
			s.send(g.pid, h)
		}
	}
	h.release()
	// The snapshots may hold later messages. Their verdicts must be stored
	// first, or after a crash they would pass for repeats and never be judged.
	if err := s.gate.drain(ctx); err != nil {
		return err
	}
	s.harvest = nil
	err := errors.Join(s.opts.Windows.Save(h.snapshots), s.storeRosters(ctx, h.rosters, session))
	s.noteStore("checkpoint", err)
	if err == nil {
		s.series.LastSnapshot.SetToCurrentTime()
	}
	return err
}

func (s *Shard) storeRosters(ctx context.Context, changed map[discord.GuildID]persistence.Batch, session *records.Session) error {
	maps.Copy(s.unsavedRosters, changed)
	var batches []persistence.Batch
	for batch := range maps.Values(s.unsavedRosters) {
		if persistence.CheckBatches(batch) == nil {
			batches = append(batches, batch)
		} else if session != nil {
			// Without this guild's roster, only a new session will do.
			session = &records.Session{}
		}
	}
	if session != nil && *session != s.savedSession {
		batches = append(batches, persistence.Batch{records.PutSession(s.opts.Shard, session)})
	}
	if len(batches) > 0 {
		if err := s.opts.Store.Commit(ctx, batches...); err != nil {
			return err
		}
	}
	maps.DeleteFunc(s.unsavedRosters, func(_ discord.GuildID, batch persistence.Batch) bool { return persistence.CheckBatches(batch) == nil })
	if session != nil {
		s.savedSession = *session
	}
	return nil
}

func (g *guildActor) collect(ctx actor.Context, h *harvest) {
	g.collectMembers(ctx, h)
	if g.sharedChanged {
		g.sharedChanged = false
		h.addSnapshot(g.snapshotShared(h.now))
	}
	if current := g.roster.Load(); current != g.storedRoster {
		keys := records.Guild(g.id)
		// Every new session describes each guild again, mostly as it was.
		if write := keys.PutRoster(current); !bytes.Equal(write.Value, keys.PutRoster(g.storedRoster).Value) {
			h.addRoster(g.id, persistence.Batch{keys.PutIndex(), write})
		}
		g.storedRoster = current
	}
	g.busy.Store(len(g.members) > 0)
}
