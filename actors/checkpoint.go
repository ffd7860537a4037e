package actors

import (
	"context"
	"errors"
	"maps"

	"breakwater/internal/discord"
	"breakwater/internal/storage/records"
	"breakwater/persistence"
)

// Checkpoint stores the windows, trust and guild info that changed, stops idle members,
// and then stores session, if it is not nil. The caller reads session first:
// every event up to it has then left its mark in the store, so a later run
// that resumes there loses nothing. While one of them waits for a look-up, an
// earlier session is stored in its place. Events keep flowing meanwhile.
func (s *Shard) Checkpoint(ctx context.Context, session *records.Session) error {
	s.checkpointing.Lock()
	defer s.checkpointing.Unlock()
	if err := s.gate.drain(ctx); err != nil {
		return err
	}
	if session != nil {
		// reap drains again, and so waits for the verdicts of the look-ups that have ended.
		offered := *session
		session = s.resume.offer(&offered)
	}
	err := s.reap(ctx, session)
	if err == nil {
		s.series.LastSnapshot.SetToCurrentTime()
	}
	return err
}

// reap sweeps the guilds and stores what it gathers.
func (s *Shard) reap(ctx context.Context, session *records.Session) error {
	pace := newPace(s.gate)
	// What a failed or interrupted checkpoint gathered is stored first: a sweep would stop its members.
	if left := s.harvest; left != nil {
		if err := left.save(s.opts.Windows, pace); err != nil {
			s.noteStore("checkpoint", err)
			return err
		}
		maps.Copy(s.unsavedGuildInfos, left.guildInfos)
	}
	residents := s.residents.Load()
	h := &harvest{now: s.opts.Clock.Now(), crowded: residents > s.crowdedAt, guildInfos: map[discord.GuildID]persistence.Batch{}}
	s.harvest = h
	if err := s.sweepGuilds(ctx, h, pace); err != nil {
		return err
	}
	// The snapshots may hold later messages. Their verdicts must be stored
	// first, or after a crash they would pass for repeats and never be judged.
	if err := s.gate.drain(ctx); err != nil {
		return err
	}
	err := h.save(s.opts.Windows, pace)
	if err == nil {
		s.harvest = nil
	} else {
		// The next checkpoint tries these again, and until then a restart must replay them.
		session = nil
	}
	err = errors.Join(err, s.storeTrust(ctx, trustPagesPerCheckpoint, s.all()...))
	err = errors.Join(err, s.storeGuildInfos(ctx, h.guildInfos, session))
	s.noteStore("checkpoint", err)
	s.returnMemory(residents)
	return err
}

func (s *Shard) storeGuildInfos(ctx context.Context, changed map[discord.GuildID]persistence.Batch, session *records.Session) error {
	maps.Copy(s.unsavedGuildInfos, changed)
	clear(changed)
	var batches []persistence.Batch
	for batch := range maps.Values(s.unsavedGuildInfos) {
		if persistence.CheckBatches(batch) == nil {
			batches = append(batches, batch)
		} else if session != nil {
			// Without this guild's info, only a new session will do.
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
	maps.DeleteFunc(s.unsavedGuildInfos, func(_ discord.GuildID, batch persistence.Batch) bool { return persistence.CheckBatches(batch) == nil })
	if session != nil {
		s.savedSession = *session
	}
	return nil
}
