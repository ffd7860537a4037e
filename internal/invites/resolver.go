// Package invites finds out which guild an invite leads to, asking Discord as
// seldom as it can.
package invites

import (
	"context"
	"errors"
	"regexp"
	"strings"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/semaphore"
	"golang.org/x/sync/singleflight"

	"breakwater/internal/discord"
	"breakwater/internal/links"
	"breakwater/internal/rest"
)

const (
	maxCached = 10_000
	// Answers expire because a vanity code can move to another guild or be claimed.
	knownFor   = time.Hour
	unknownFor = 5 * time.Minute
	// A flood of distinct codes must not pile up behind the rate limit.
	maxLookups    = 64
	lookupTimeout = 15 * time.Second
)

// ErrBusy means that too many other codes are being looked up.
var ErrBusy = errors.New("too many invites are waiting to be looked up")

var wellFormed = regexp.MustCompile(`^[\w-]{1,64}$`)

type answer struct {
	guild   discord.GuildID
	expires time.Time
}

// Resolver is safe for concurrent use.
type Resolver struct {
	client  *rest.Client
	answers *lru.Cache[links.InviteCode, answer]
	flights singleflight.Group
	lookups *semaphore.Weighted
}

func New(client *rest.Client) *Resolver {
	answers, _ := lru.New[links.InviteCode, answer](maxCached) // fails only for a size below one
	return &Resolver{client: client, answers: answers, lookups: semaphore.NewWeighted(maxLookups)}
}

// Cached answers as Resolve would, if it can without asking Discord.
func (r *Resolver) Cached(code links.InviteCode) (guild discord.GuildID, known bool) {
	if cached, ok := r.answers.Get(code); ok && time.Now().Before(cached.expires) {
		return cached.guild, true
	}
	return 0, !wellFormed.MatchString(string(code))
}

// Resolve returns the invite's guild, or zero if the invite is unknown or
// leads to a group DM or a friend. Callers with the same code share one
// request, which outlives any of them that gives up.
func (r *Resolver) Resolve(ctx context.Context, code links.InviteCode) (discord.GuildID, error) {
	if guild, known := r.Cached(code); known {
		return guild, nil
	}
	// The code may be a slice of a whole message, which the cache must not keep alive.
	key := strings.Clone(string(code))
	flight := r.flights.DoChan(key, func() (any, error) {
		return r.lookUp(context.WithoutCancel(ctx), links.InviteCode(key))
	})
	select {
	case got := <-flight:
		return got.Val.(discord.GuildID), got.Err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func (r *Resolver) lookUp(ctx context.Context, code links.InviteCode) (discord.GuildID, error) {
	if !r.lookups.TryAcquire(1) {
		return 0, ErrBusy
	}
	defer r.lookups.Release(1)
	ctx, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()

	guild, err := r.client.Invite(ctx, string(code))
	lifetime := knownFor
	// Any refusal is remembered, so that one code cannot draw a stream of 403s.
	if rest.Refused(err) {
		lifetime = unknownFor
	} else if err != nil {
		return 0, err
	}
	r.answers.Add(code, answer{guild, time.Now().Add(lifetime)})
	return guild, nil
}
