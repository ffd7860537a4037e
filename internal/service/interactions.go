package service

import (
	"context"
	"time"

	"breakwater/actors"
	"breakwater/internal/commands"
	"breakwater/internal/discord"
	"breakwater/internal/rest"
)

func (s *Service) newCommands() *commands.Handler {
	return commands.New(commands.Options{
		REST: s.rest, Guild: s.guild, Problems: s.Problems, Intents: s.intents,
		KeepCases: s.KeepCases, Grace: s.Grace, Version: s.Version, Log: s.Log, Registerer: s.registry,
	})
}

// guild finds a guild by its own shard, since a DM's buttons all arrive on shard 0.
func (s *Service) guild(id discord.GuildID) *actors.Guild {
	s.mu.RLock()
	defer s.mu.RUnlock()
	if sh := s.shards[discord.ShardOf(id, s.shardCount)]; sh != nil {
		return sh.actors.Lookup(id)
	}
	return nil
}

// registerCommands runs once the shard has connected, and keeps trying through an outage.
func (sh *shard) registerCommands(ctx context.Context) {
	select {
	case <-sh.connected:
	case <-ctx.Done():
		return
	}
	for failures := 1; ; failures++ {
		err := unlessStopping(ctx, sh.service.commands.Register(ctx, sh.identity.Load().Application))
		if err == nil {
			return
		}
		if rest.Refused(err) {
			sh.log.Error("Discord refused the slash commands; spam is still stopped", "error", err)
			return
		}
		sh.log.Warn("the slash commands could not be registered; trying again", "error", err)
		select {
		case <-time.After(rest.Backoff(failures)):
		case <-ctx.Done():
			return
		}
	}
}
