package lookup

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/sync/semaphore"
	"golang.org/x/time/rate"

	"breakwater/internal/discord"
	"breakwater/internal/discord/rest"
)

const (
	// maxWaiting is how many of a guild's messages may wait for one look-up.
	maxWaiting = 256
	// leastWaiting of them may, however many of other guilds do.
	leastWaiting = 2
	// maxAccounts is how many guilds' budgets are remembered, and how many members'.
	maxAccounts = 10_000
)

var errPaused = errors.New("the route is paused by a rate limit")

// limits bound one look-up.
type limits struct {
	// cached is how many answers are kept.
	cached int
	// atOnce fetches may run for all guilds, and guildAtOnce for one.
	atOnce, guildAtOnce int
	// Past sharedWaiting messages of all guilds, each may have an equal part of
	// that. Zero is no limit, for a look-up whose lack could punish someone.
	sharedWaiting int32
	// A message waits patience for its turn, and a fetch may take timeout. The
	// resume point waits with it, so keep patience + 2×timeout near half a minute.
	patience, timeout  time.Duration
	bot, guild, member allowance
	// oneRoute means that all guilds share a rate limit of Discord's.
	oneRoute bool
}

// allowance is a burst, and one more fetch every so often. Zero is no limit.
type allowance struct {
	burst int
	every time.Duration
}

func (a allowance) limiter() *rate.Limiter { return rate.NewLimiter(rate.Every(a.every), a.burst) }

// budget shares a look-up among guilds. A guild queues behind itself first, so
// only guildAtOnce of its fetches are ever ahead of another guild's.
type budget struct {
	limits      limits
	running     *semaphore.Weighted
	bot         *rate.Limiter
	guilds      *lru.Cache[discord.GuildID, *guildBudget]
	members     *lru.Cache[memberID, *rate.Limiter]
	pausedUntil atomic.Int64
	// waiting counts messages, and waitingGuilds the guilds that have any.
	waiting, waitingGuilds atomic.Int32
}

type guildBudget struct {
	waiting atomic.Int32
	running *semaphore.Weighted
	tokens  *rate.Limiter
	// failing is set while the guild's last fetch has failed.
	failing atomic.Bool
}

func newBudget(l limits) *budget {
	return &budget{
		limits: l, running: semaphore.NewWeighted(int64(l.atOnce)), bot: l.bot.limiter(),
		guilds: newLRU[discord.GuildID, *guildBudget](maxAccounts), members: newLRU[memberID, *rate.Limiter](maxAccounts),
	}
}

func (b *budget) of(guild discord.GuildID) *guildBudget {
	return getOrAdd(b.guilds, guild, func() *guildBudget {
		return &guildBudget{running: semaphore.NewWeighted(int64(b.limits.guildAtOnce)), tokens: b.limits.guild.limiter()}
	})
}

// enter queues a message. It must leave again, also after an error.
func (b *budget) enter(guild *guildBudget) error {
	own, all := guild.waiting.Add(1), b.waiting.Add(1)
	if own == 1 {
		b.waitingGuilds.Add(1)
	}
	switch shared := b.limits.sharedWaiting; {
	case own > maxWaiting:
		return errOverBudget
	case shared > 0 && all > shared && own > leastWaiting && own*b.waitingGuilds.Load() > shared:
		return errBusy
	}
	return nil
}

func (b *budget) leave(guild *guildBudget) {
	if b.waiting.Add(-1); guild.waiting.Add(-1) == 0 {
		b.waitingGuilds.Add(-1)
	}
}

func (b *budget) takeTurn(ctx context.Context, guild *guildBudget) (done func(), _ error) {
	if guild.running.Acquire(ctx, 1) != nil {
		// A queue that an outage has held up is not the guild's doing.
		if guild.failing.Load() {
			return nil, errBusy
		}
		return nil, errOverBudget
	}
	if b.running.Acquire(ctx, 1) != nil {
		guild.running.Release(1)
		return nil, errBusy
	}
	return func() {
		b.running.Release(1)
		guild.running.Release(1)
	}, nil
}

// spend pays for one fetch. The upper half of the bot's burst is free to any
// guild, so that a bot in few guilds can use its whole allowance.
func (b *budget) spend(ctx context.Context, guild *guildBudget, member memberID) error {
	if time.Now().UnixNano() < b.pausedUntil.Load() {
		return errPaused
	}
	spare := b.limits.bot.burst > 0 && b.bot.Tokens() > float64(b.limits.bot.burst)/2
	if !getOrAdd(b.members, member, b.limits.member.limiter).Allow() || !spare && !guild.tokens.Allow() {
		return errOverBudget
	}
	if b.bot.Wait(ctx) != nil {
		return errBusy
	}
	return nil
}

// note learns from how a fetch ended. While Discord has paused the route,
// messages go to the fallback at once and do not wait out the timeout.
func (b *budget) note(guild *guildBudget, err error) {
	guild.failing.Store(err != nil)
	if refusal, ok := errors.AsType[*rest.Error](err); ok && refusal.RetryAfter > b.limits.timeout && b.limits.oneRoute {
		b.pausedUntil.Store(time.Now().Add(refusal.RetryAfter).UnixNano())
	}
}

func newLRU[K comparable, V any](size int) *lru.Cache[K, V] {
	cache, _ := lru.New[K, V](max(size, 1)) // fails only for a size below one
	return cache
}

func getOrAdd[K comparable, V any](cache *lru.Cache[K, V], k K, create func() V) V {
	if value, ok := cache.Get(k); ok {
		return value
	}
	fresh := create()
	if value, ok, _ := cache.PeekOrAdd(k, fresh); ok {
		return value
	}
	return fresh
}
