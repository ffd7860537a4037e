package actors

import (
	"time"

	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/internal/event"
	"breakwater/persistence"
)

const (
	// idleAfter is how long a silent member's actor stays in memory.
	idleAfter = time.Minute
	// Past crowded residents in a shard, members go as soon as they are stored.
	crowded = 200_000
)

// resident is the guild's handle on a member actor.
type resident struct {
	// pid is nil while the member's window loads, and waiting holds their mail.
	pid     *actor.PID
	waiting []holder
	// changed is set by mail since the last snapshot; storedAt is in Unix seconds.
	changed  bool
	storedAt int64
	// roles and joinedAt, in Unix milliseconds, stand in for the member data
	// that a user-installed app's message lacks.
	roles    []discord.RoleID
	joinedAt int64
}

// windowLoaded goes to the guild, and on to the member actor that it starts.
type windowLoaded struct {
	*ticket
	guild    *Guild
	user     discord.UserID
	snapshot []byte
}

func (g *guildActor) toMember(ctx actor.Context, user discord.UserID, message holder) {
	t := message.hold()
	member := g.members[user]
	if member == nil {
		member = &resident{}
		g.members[user] = member
		g.shard.loader.load(ctx.Self(), &windowLoaded{ticket: t.hold(), guild: g.Guild, user: user})
	}
	member.changed = true
	if member.pid == nil {
		member.waiting = append(member.waiting, message)
		return
	}
	ctx.Send(member.pid, message)
}

func (g *guildActor) activate(ctx actor.Context, loaded *windowLoaded) {
	member := g.members[loaded.user]
	member.pid = ctx.Spawn(g.shard.memberProps)
	if loaded.snapshot != nil {
		loaded.hold()
		ctx.Send(member.pid, loaded)
	}
	for _, message := range member.waiting {
		ctx.Send(member.pid, message)
	}
	member.waiting, member.changed = nil, true
}

func (g *guildActor) rememberRoles(m event.Member) {
	if member := g.members[m.User]; member != nil && !m.JoinedAt.IsZero() {
		member.roles, member.joinedAt = m.Roles, m.JoinedAt.UnixMilli()
	}
}

func (g *guildActor) withKnownAuthor(ev *event.Message) *event.Message {
	if !ev.Author.JoinedAt.IsZero() {
		return ev
	}
	member := g.members[ev.Author.User]
	if member == nil || member.joinedAt == 0 {
		return ev
	}
	known := *ev
	known.Author.Roles, known.Author.JoinedAt = member.roles, time.UnixMilli(member.joinedAt).UTC()
	return &known
}

// collectMembers snapshots the members that changed, and stops idle ones. A
// member is stopped only a checkpoint after its last snapshot, which is in the
// store by then, so its next message cannot load an older one.
func (g *guildActor) collectMembers(ctx actor.Context, h *harvest) {
	keep, now := g.policy.Load().Retention, h.now.Unix()
	idleSince := now - int64(idleAfter/time.Second)
	if g.shard.residents.Load() > crowded {
		idleSince = now
	}
	for user, member := range g.members {
		switch {
		case member.pid == nil:
		case member.changed:
			member.changed, member.storedAt = false, now
			ctx.Send(member.pid, &snapshotRequest{h.hold(), h, persistence.Member{Guild: g.id, User: user}, keep})
		case member.storedAt <= idleSince:
			g.stopMember(ctx, user)
		}
	}
	if len(g.members) == 0 {
		g.members = map[discord.UserID]*resident{} // a map never gives memory back
	}
}

// stopMember can drop no mail: members run on the guild's goroutine, so their
// mailboxes are empty whenever the guild acts.
func (g *guildActor) stopMember(ctx actor.Context, user discord.UserID) {
	ctx.Stop(g.members[user].pid)
	delete(g.members, user)
}

func (g *guildActor) forget(ctx actor.Context, user discord.UserID) {
	if member := g.members[user]; member != nil && member.pid != nil {
		g.stopMember(ctx, user)
	}
	g.shared.Crowd.Forget(user)
	g.shared.Tails.forget(user)
	g.sharedChanged = true
}

// windowLoader reads windows beside the actors, many in one transaction.
type windowLoader struct {
	shard    *Shard
	requests inbox[windowRequest]
}

type windowRequest struct {
	replyTo *actor.PID
	reply   *windowLoaded
}

func (l *windowLoader) load(replyTo *actor.PID, reply *windowLoaded) {
	l.shard.series.loads.Inc()
	l.requests.add(l.shard, windowRequest{replyTo, reply}, l.read)
}

// read starts members with empty windows if the store fails: judging a
// message on less history beats not judging it.
func (l *windowLoader) read(requests []windowRequest) {
	members := make([]persistence.Member, len(requests))
	for i, request := range requests {
		members[i] = persistence.Member{Guild: request.reply.guild.id, User: request.reply.user}
	}
	snapshots, err := l.shard.opts.Windows.Load(members)
	if err != nil {
		l.shard.noteStore("load windows", err)
		snapshots = make([][]byte, len(requests))
	}
	l.shard.series.loads.Sub(float64(len(requests)))
	for i, request := range requests {
		request.reply.snapshot = snapshots[i]
		l.shard.send(request.replyTo, request.reply)
	}
}
