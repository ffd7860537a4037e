package actors

import (
	"github.com/asynkron/protoactor-go/actor"

	"breakwater/internal/discord"
	"breakwater/persistence"
)

// resident is the guild's handle on a member actor.
type resident struct {
	user discord.UserID
	// pid is nil while the member's window loads, and waiting holds their mail.
	pid     *actor.PID
	waiting []holder
	// changed is set by mail since the last snapshot; storedAt is in Unix seconds.
	changed, stopped bool
	storedAt         int64
	// roles and joinedAt, in Unix milliseconds, stand in for the member data
	// that a user-installed app's message lacks.
	roles    []discord.RoleID
	joinedAt int64
}

// windowLoaded brings a guild the stored window of a member, who is then started.
type windowLoaded struct {
	*workItem
	guild    *Guild
	user     discord.UserID
	snapshot []byte
}

// restoreRequest is the first message to a member who has a snapshot.
type restoreRequest struct{ snapshot []byte }

func (g *guildActor) toMember(ctx actor.Context, user discord.UserID, message holder) {
	t := message.hold()
	member := g.members[user]
	if member != nil && member.pid != nil {
		member.changed = true
		ctx.Send(member.pid, message)
		return
	}
	if member != nil {
		member.waiting = append(member.waiting, message)
		return
	}
	member = &resident{user: user}
	if check, ok := message.(*inspection); ok && !check.again && !check.staff && !check.message.Author.JoinedAt.IsZero() {
		member.roles, member.joinedAt = check.message.Author.Roles, check.message.Author.JoinedAt.UnixMilli()
	}
	if snapshot, parked := g.parking.find(user); parked || !g.shard.opts.Windows.MayHold(persistence.Member{Guild: g.id, User: user}) {
		g.activate(ctx, member, snapshot, message)
	} else {
		g.members[user], member.waiting = member, []holder{message}
		g.shard.loader.load(ctx.Self(), &windowLoaded{workItem: t.hold(), guild: g.Guild, user: user})
	}
}

func (g *guildActor) activate(ctx actor.Context, member *resident, snapshot []byte, mail ...holder) {
	// ctx.Spawn would also list the member in a set that never shrinks. The
	// guild is its supervisor all the same, and the only error is a name in use.
	system := ctx.ActorSystem()
	member.pid, _ = actor.DefaultSpawner(system, system.ProcessRegistry.NextID(), g.shard.memberProps, ctx)
	if snapshot != nil {
		ctx.Send(member.pid, &restoreRequest{snapshot})
	}
	for _, message := range mail {
		ctx.Send(member.pid, message)
	}
	member.waiting, member.changed = nil, true
	if !g.park(ctx, member) {
		g.members[member.user], g.residents = member, append(g.residents, member)
	}
}

// stopMember can drop no mail: members run on the guild's goroutine, so they
// have none waiting whenever the guild acts.
func (g *guildActor) stopMember(ctx actor.Context, member *resident) {
	if member.pid != nil {
		ctx.Stop(member.pid)
		member.pid, member.stopped = nil, true
		delete(g.members, member.user)
	}
}

func (g *guildActor) forget(ctx actor.Context, user discord.UserID) {
	if member := g.members[user]; member != nil {
		g.stopMember(ctx, member)
	}
	g.parking.forget(user)
	g.exemptAuthors.remove(user)
	g.recentRoles.forget(user)
	g.activities.forget(user)
	g.shared.Staff.forget(user)
	g.askers.forget(user)
	g.quotes.forget(user)
	g.recent.Remove(func(_ discord.MessageID, author discord.UserID) bool { return author == user })
	g.pictureSets.forget(user)
	g.shared.Crowd.Forget(user)
	g.shared.LoggedCrowd.Forget(user)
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
	l.requests.add(l.shard.briefly, windowRequest{replyTo, reply}, l.read)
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
