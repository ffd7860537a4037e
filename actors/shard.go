package actors

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/storage/records"
	"breakwater/metrics"
	"breakwater/persistence"
)

// A lull before an event shows that its reader had nothing to read. For a spurt
// after that, it has time to carry events through the actors itself.
const (
	lull  = 50 * time.Microsecond
	spurt = 500 * time.Microsecond
)

// Shard runs the actors of the guilds on one gateway shard.
type Shard struct {
	opts       Options
	records    records.Records
	series     series
	gate       *gate
	loader     *windowLoader
	dispatcher *dispatcher
	started    time.Time

	// life ends at Close, and stops the reads and writes beside the actors.
	life    context.Context
	end     context.CancelFunc
	workers tracker

	parent      *actor.PID
	memberProps *actor.Props
	bot         atomic.Uint64
	// caughtUp is set once the gateway has nothing old left to deliver.
	// Only Deliver touches it.
	caughtUp bool
	// residents counts the member actors.
	residents, guildCount atomic.Int64
	parkAbove, crowdedAt  int64
	hurried               atomic.Bool
	storeErr              atomic.Pointer[error]

	delivering sync.Mutex
	// delivered is when the last event was handed over, and woke when the last lull ended.
	delivered, woke time.Time
	// shares belongs to the caller of Deliver and Skips.
	shares shares

	mu     sync.RWMutex
	guilds map[discord.GuildID]*Guild

	// checkpointing orders checkpoints and whatever deletes stored windows.
	checkpointing sync.Mutex
	// storingTrust keeps an older page of trust from overtaking a newer one.
	storingTrust      sync.Mutex
	harvest           *harvest
	unsavedGuildInfos map[discord.GuildID]persistence.Batch
	savedSession      records.Session
	resume            resumePoints
	mostResidents     int64
}

// StartShard starts an actor for each stored guild of the shard, so that
// their timers and outboxes resume without waiting for an event.
func StartShard(ctx context.Context, opts Options) (*Shard, error) {
	s := &Shard{
		opts:              opts.withDefaults(),
		records:           records.Records{Store: opts.Store, Log: opts.Log},
		series:            newSeries(opts.Metrics),
		dispatcher:        newDispatcher(),
		started:           opts.Clock.Now(),
		parkAbove:         parkAbove,
		crowdedAt:         crowded,
		guilds:            map[discord.GuildID]*Guild{},
		unsavedGuildInfos: map[discord.GuildID]persistence.Batch{},
	}
	stored, err := s.records.Guilds(ctx)
	if err != nil {
		return nil, fmt.Errorf("list the stored guilds: %w", err)
	}
	s.life, s.end = context.WithCancel(context.WithoutCancel(ctx))
	s.gate, s.loader = newGate(s.series.events), &windowLoader{shard: s}
	s.bot.Store(uint64(opts.Bot))
	if s.caughtUp = opts.Inline; opts.Inline {
		s.parkAbove = math.MaxInt64 // the breaker's count of active members stays exact
	}
	s.memberProps = memberProps(s)

	spawn := opts.Spawn
	if spawn == nil {
		spawn = opts.System.Root.Spawn
	}
	s.parent = spawn(s.props(func() actor.Actor { return &shardActor{s} }))
	for _, id := range stored {
		if opts.Shard.Owns(id) {
			s.Guild(id)
		}
	}
	return s, nil
}

// Deliver hands an event to its guild. It blocks while the guild has no room,
// unless that would hold up other guilds: a message is then counted and
// skipped. It fails only if ctx ends first. Call it from one goroutine, in order.
func (s *Shard) Deliver(ctx context.Context, ev event.Event, arrived time.Time) error {
	switch ev := ev.(type) {
	case *event.Ready:
		s.bot.Store(uint64(ev.Bot))
		s.caughtUp = true
		for _, g := range s.all() {
			// The bot was removed from these while nobody was listening.
			if !slices.Contains(ev.Guilds, g.id) {
				s.send(g.pid, &delivery{s.gate.issue(), &event.GuildDelete{}, arrived, true})
			}
		}
	case *event.Resumed:
		s.caughtUp = true
		for _, g := range s.all() {
			s.send(g.pid, &delivery{s.gate.issue(), ev, arrived, true})
		}
	default:
		if ev.Guild() == 0 {
			return nil
		}
		return s.deliverToGuild(ctx, ev, arrived)
	}
	return nil
}

func (s *Shard) deliverToGuild(ctx context.Context, ev event.Event, arrived time.Time) error {
	// While an event is on its way in, its guild cannot be purged.
	s.delivering.Lock()
	defer s.delivering.Unlock()
	if arrived.Sub(s.delivered) > lull {
		s.woke = arrived
	}
	quiet := arrived.Sub(s.woke) < spurt && s.gate.inFlight.Load() == 0 && isShort(ev)
	g := s.Guild(ev.Guild())
	if isMessage := event.Sheddable(ev); !s.gate.hasRoom(&g.budget, isMessage) {
		err := s.gate.await(ctx, &g.budget, isMessage, func() bool { return s.cannotWaitFor(g) })
		if errors.Is(err, errNoRoom) {
			s.opts.Budgets.Spent(metrics.Events, g.id)
			return nil
		} else if err != nil {
			return err
		}
	}
	to, d := g.pid, &delivery{s.gate.admit(&g.budget), ev, arrived, s.caughtUp}
	if quiet {
		s.dispatcher.lend(func() { s.send(to, d) })
	} else {
		s.send(to, d)
	}
	s.delivered = time.Now()
	return nil
}

// cannotWaitFor reports whether waiting for room in a guild would hurt the
// others. While the store fails nobody can be served, so nothing is given up.
func (s *Shard) cannotWaitFor(g *Guild) bool {
	return s.Health() == nil && (g.slow() || s.opts.Behind != nil && s.opts.Behind())
}

// Guild returns a guild of this shard, starting its actors if need be.
func (s *Shard) Guild(id discord.GuildID) *Guild {
	if g := s.Lookup(id); g != nil {
		return g
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.guilds[id] == nil {
		s.guilds[id] = startGuild(s, id)
	}
	return s.guilds[id]
}

// Lookup returns nil for a guild of which the shard knows nothing.
func (s *Shard) Lookup(id discord.GuildID) *Guild {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return s.guilds[id]
}

func (s *Shard) all() []*Guild {
	s.mu.RLock()
	defer s.mu.RUnlock()
	guilds := make([]*Guild, 0, len(s.guilds))
	for _, id := range slices.Sorted(maps.Keys(s.guilds)) {
		guilds = append(guilds, s.guilds[id])
	}
	return guilds
}

// Drain waits until every event delivered so far has its verdict, stored.
func (s *Shard) Drain(ctx context.Context) error { return s.gate.drain(ctx) }

// Health returns the store's error while it is failing, and otherwise nil.
func (s *Shard) Health() error {
	if err := s.storeErr.Load(); err != nil {
		return *err
	}
	return nil
}

// Close stops the actors at once; only what a Checkpoint stored is kept of
// the windows. When it returns, nothing touches the stores any more.
func (s *Shard) Close() {
	s.end()
	s.workers.close()
	// The future's only error is its time limit, and nothing is left to save by then.
	_ = s.opts.System.Root.StopFuture(s.parent).Wait()
	s.dispatcher.close()
	s.series.events.Sub(float64(s.gate.inFlight.Load()))
}

func (s *Shard) send(to *actor.PID, message admitted) { s.opts.System.Root.Send(to, message) }
