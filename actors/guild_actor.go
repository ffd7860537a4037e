package actors

import (
	"context"
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/detectors/crowd"
	"breakwater/internal/discord"
	"breakwater/internal/discord/event"
	"breakwater/internal/discord/guildinfo"
)

// Messages to a guild actor.
type (
	delivery struct {
		*workItem
		event   event.Event
		arrived time.Time
		// caughtUp is false for an event that the gateway replays after a restart.
		caughtUp bool
	}
	guildLoaded struct {
		*workItem
		guildInfo *guildinfo.Info
		shared    sharedState
	}
	// resetWindow follows a moderator's lifting of a sanction.
	resetWindow struct {
		*workItem
		user discord.UserID
	}
	forgetMember struct {
		*workItem
		user discord.UserID
		done chan struct{}
	}
	pardonRaid struct {
		*workItem
		campaigns []crowd.CampaignID
	}
)

// guildActor keeps the guild info, applies exemptions, watches the crowd, and
// routes messages to its member actors.
type guildActor struct {
	*Guild
	// early holds the messages that came before the stored state did.
	early  []holder
	loaded bool
	online bool

	storedGuildInfo *guildinfo.Info
	shared          sharedState
	bots            botReplies
	sharedChanged   bool
	members         map[discord.UserID]*resident
	// residents are those with an actor, in the order that a sweep takes them, from the
	// end; it has yet to see the first unswept of them.
	residents []*resident
	unswept   int
	parking   parking

	exemptAuthors exemptAuthors
	recentRoles   recentRoles
	pictureSets   pictureSets
	activities    activities
	askers        askers
}

// holder is a message whose work item can be kept past its Receive.
type holder interface {
	admitted
	hold() *workItem
}

func newGuildActor(g *Guild) *guildActor {
	return &guildActor{Guild: g, members: map[discord.UserID]*resident{}}
}

func (g *guildActor) Receive(ctx actor.Context) {
	defer g.shard.finish(ctx, guildKind)
	switch message := ctx.Message().(type) {
	case *actor.Started:
		g.shard.series.guilds.Inc()
		g.shard.guildCount.Add(1)
		g.sanction = ctx.Spawn(g.shard.props(func() actor.Actor { return &sanctionActor{Guild: g.Guild} }))
		self, t := ctx.Self(), g.shard.gate.issue()
		g.shard.background(func() { g.shard.send(self, g.load(t)) })
	case *actor.Stopping:
		for _, member := range g.residents {
			g.stopMember(ctx, member)
		}
	case *actor.Stopped:
		g.shard.series.guilds.Dec()
		g.shard.guildCount.Add(-1)
	case *guildLoaded:
		g.storedGuildInfo, g.shared, g.loaded = message.guildInfo, message.shared, true
		g.catchUp(ctx)
	case holder:
		if !g.loaded || len(g.early) > 0 {
			message.hold()
			g.early = append(g.early, message)
			g.catchUp(ctx)
			return
		}
		g.handle(ctx, message)
	}
}

// catchUp works off the early messages. If one panics, the next message to
// arrive carries on from there.
func (g *guildActor) catchUp(ctx actor.Context) {
	for g.loaded && len(g.early) > 0 {
		message := g.early[0]
		g.early = g.early[1:]
		func() {
			defer message.release()
			g.handle(ctx, message)
		}()
	}
	if len(g.early) == 0 {
		g.early = nil
	}
}

func (g *guildActor) handle(ctx actor.Context, message holder) {
	g.busy.Store(true)
	switch message := message.(type) {
	case *delivery:
		g.noteStaff(message.event)
		g.onEvent(ctx, message)
		g.onActivities(ctx, message)
	case *windowLoaded:
		member := g.members[message.user]
		g.activate(ctx, member, message.snapshot, member.waiting...)
	case *lookedUp:
		g.onAnswer(ctx, message)
	case *resetWindow:
		g.toMember(ctx, message.user, message)
	case *pardonRaid:
		g.shared.Crowd.Pardon(message.campaigns...)
		g.sharedChanged = true
	case *forgetMember:
		g.forget(ctx, message.user)
		close(message.done)
	case *sweep:
		g.sweep(ctx, message)
	}
}

func (g *guildActor) onEvent(ctx actor.Context, d *delivery) {
	current := g.guildInfo.Load()
	switch ev := d.event.(type) {
	case *event.Message:
		g.noticeLife(ctx, d)
		g.onMessage(ctx, d, ev)
	case *event.MessageDelete:
		g.noteDeleted(ev)
		g.sharedChanged = g.shared.Tails.remove(ev) || g.sharedChanged
	case *event.AutoModAction:
		g.onAutoMod(ctx, d, ev)
	case *event.GuildCreate:
		g.guildInfo.Store(guildinfo.Describe(ev, discord.UserID(g.shard.bot.Load())))
		g.setOnline(ctx, d, true)
	case *event.GuildDelete:
		if !ev.Unavailable {
			g.guildInfo.Store(current.Removed(g.shard.opts.Clock.Now()))
		}
		g.setOnline(ctx, d, false)
	case *event.Resumed:
		g.noticeLife(ctx, d)
	case *event.MemberAdd:
		g.rememberRoles(ev.Member)
		g.noticeLife(ctx, d)
		ctx.Send(g.sanction, &observation{d.hold(), ev})
		g.onJoin(ctx, d, ev.Member)
	default:
		if event.Sheddable(ev) {
			return
		}
		g.guildInfo.Store(current.Apply(ev))
		if update, ok := ev.(*event.MemberUpdate); ok {
			g.rememberRoles(update.Member)
		}
		ctx.Send(g.sanction, &observation{d.hold(), ev})
	}
}

// noticeLife brings a guild online that no GUILD_CREATE will describe, as in
// a resumed session or a recording.
func (g *guildActor) noticeLife(ctx actor.Context, d *delivery) {
	if !g.online && d.caughtUp && g.guildInfo.Load().RemovedAt.IsZero() {
		g.setOnline(ctx, d, true)
	}
}

func (g *guildActor) setOnline(ctx actor.Context, d *delivery, online bool) {
	g.online = online
	ctx.Send(g.sanction, &connection{d.hold(), online})
}

// load reads the guild's stored state. It runs beside the actor.
func (g *Guild) load(t *workItem) *guildLoaded {
	loaded := &guildLoaded{workItem: t}
	g.shard.persist("load a guild", func(ctx context.Context) (err error) {
		if loaded.guildInfo, err = g.shard.records.GuildInfo(ctx, g.id); err != nil {
			return err
		}
		if err := g.shard.records.LoadTrust(ctx, g.id, &g.trust); err != nil {
			return err
		}
		lessons, err := g.shard.records.Lessons(ctx, g.id)
		if err != nil {
			return err
		}
		g.lessons.Store(lessons)
		return g.loadPolicy(ctx)
	})
	if loaded.guildInfo == nil {
		loaded.guildInfo = &guildinfo.Info{Guild: g.id}
	}
	loaded.shared = g.loadShared()
	g.guildInfo.Store(loaded.guildInfo)
	close(g.ready)
	return loaded
}
