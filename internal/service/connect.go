package service

import (
	"cmp"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"time"

	"breakwater/internal/detect"
	"breakwater/internal/discord"
	"breakwater/internal/gateway"
	"breakwater/internal/policy"
	"breakwater/internal/records"
	"breakwater/internal/rest"
)

var errTokenRejected = &gateway.FatalError{
	Advice: "Discord rejected the token: copy a new one from the Developer Portal (Bot, Reset Token) into DISCORD_TOKEN",
}

// connect prepares what the shards share, and returns their number.
func (s *Service) connect(ctx context.Context) (count int, err error) {
	if s.intents, err = s.neededIntents(ctx, records.Records{Store: s.records(), Log: s.Log}); err != nil {
		return 0, err
	}
	s.commands = s.newCommands()
	recommended, err := s.recommendedShards(ctx)
	if err != nil {
		return 0, err
	}
	var turn gateway.Turn = new(gateway.LocalTurn)
	if count = cmp.Or(s.Shards, recommended); s.node != nil {
		if count, err = s.join(ctx, recommended); err != nil {
			return 0, err
		}
		turn = s.node.Turn()
	}
	s.pacer = gateway.NewPacer(s.gatewayLimits, turn, s.Log, s.series.gateway)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shardCount = count
	return count, nil
}

// recommendedShards waits out an outage of Discord.
func (s *Service) recommendedShards(ctx context.Context) (int, error) {
	for failures := 1; ; failures++ {
		limits, err := s.gatewayLimits(ctx)
		if err == nil {
			return max(limits.Shards, 1), nil
		}
		if fatal := new(gateway.FatalError); errors.As(err, &fatal) || ctx.Err() != nil {
			return 0, err
		}
		if rest.Refused(err) {
			return 0, fmt.Errorf("%s does not answer as Discord's API (%w): check --api-url", s.APIURL, err)
		}
		s.announceOnce()
		s.Log.Warn("cannot reach Discord; trying again", "error", err)
		select {
		case <-time.After(rest.Backoff(failures)):
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	}
}

func (s *Service) gatewayLimits(ctx context.Context) (gateway.Limits, error) {
	answer, err := s.rest.GatewayBot(ctx)
	if errors.Is(err, rest.ErrUnauthorized) {
		err = errTokenRejected
	}
	return gateway.Limits{
		URL: answer.URL, Shards: answer.Shards, Remaining: answer.Starts.Remaining, Total: answer.Starts.Total,
		MaxConcurrency: answer.Starts.MaxConcurrency, ResetAfter: answer.Starts.ResetAfter,
	}, err
}

// neededIntents leaves Message Content out if no policy reads content, so
// that a bot that only times messages needs no approval for it.
func (s *Service) neededIntents(ctx context.Context, stored records.Records) (discord.Intents, error) {
	const always = discord.IntentGuilds | discord.IntentMembers | discord.IntentModeration | discord.IntentGuildMessages
	if s.MessageContent || s.compiled.ReadsContent {
		return always | discord.IntentMessageContent, nil
	}
	guilds, err := stored.Guilds(ctx)
	if err != nil {
		return 0, err
	}
	for _, guild := range guilds {
		revisions, err := stored.Revisions(ctx, guild, 1)
		if err != nil {
			return 0, err
		}
		if len(revisions) > 0 && readsContent(revisions[0]) {
			return always | discord.IntentMessageContent, nil
		}
	}
	return always, nil
}

func readsContent(revision *records.Revision) bool {
	stored, err := policy.Parse("stored policy", revision.Policy)
	if err != nil {
		return false
	}
	compiled, err := stored.Compile(nil)
	return err == nil && compiled.ReadsContent
}

// derive makes a secret for one purpose from the token, which cannot be
// recovered from it.
func (s *Service) derive(purpose string) []byte {
	mac := hmac.New(sha256.New, []byte(s.Token))
	mac.Write([]byte(purpose))
	return mac.Sum(nil)
}

// fingerprintKey is never stored, so the data folder alone cannot confirm a
// guess at what someone wrote.
func (s *Service) fingerprintKey() detect.Key {
	return detect.Key(binary.BigEndian.Uint64(s.derive("fingerprints")))
}

func (s *Service) sessionTerms(shard discord.Shard) string {
	const digestBytes = 8
	return hex.EncodeToString(s.derive(fmt.Sprint("session ", s.APIURL, s.intents, shard))[:digestBytes])
}
