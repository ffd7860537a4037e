package actors

import (
	"github.com/asynkron/protoactor-go/actor"

	"breakwater/detectors/detect"
	"breakwater/internal/content/lookup"
)

// lookedUp brings a message back to its author's actor with a look-up's answer.
type lookedUp struct {
	*workItem
	check  inspection
	kind   detect.Lookups
	answer lookup.Answer
	// author, if not nil, fills in the roles that the message came without.
	author lookup.Answer
}

// startLookups starts what the rules that apply to a message need, and returns
// the look-ups that have found something already.
func (m *memberActor) startLookups(check *inspection) (found detect.Lookups) {
	if check.rules.Lookups == 0 {
		return 0
	}
	var needed detect.Lookups
	for i := range check.rules.Active {
		if rule := &check.rules.Active[i]; rule.Check.Lookups != 0 && check.appliesTo(rule) {
			needed |= rule.Check.Lookups
		}
	}
	for kind := range needed.Each {
		if foundNow, _ := m.lookUp(check, kind); foundNow {
			found |= kind
		}
	}
	return found
}

// lookUp writes what is known into the message. If there is more to know, the
// message gives up its place in the pipeline and comes back as a lookedUp.
func (m *memberActor) lookUp(check *inspection, kind detect.Lookups) (found, pending bool) {
	shard, subject := m.shard, lookup.Subject{Message: check.message, Window: m.windowOf(check.message), GuildInfo: check.guildInfo}
	subject.Teaches = check.message.Channel == check.rules.Settings.TrapChannel
	found, wait := shard.opts.Lookups.Start(kind, subject)
	if wait == nil {
		return found, false
	}
	// The answer must lead to no second look-up, which a checkpoint could pass.
	var waitForAuthor lookup.Wait
	if kind != detect.Membership && check.lacksAuthor() {
		_, waitForAuthor = shard.opts.Lookups.Start(detect.Membership, subject)
	}
	reply, finished := &lookedUp{check: *check, kind: kind}, shard.resume.hold()
	shard.waiting(func() {
		if waitForAuthor != nil {
			reply.author = waitForAuthor(shard.life)
		}
		// A look-up that Close cut short has no answer: the message is replayed.
		if reply.answer = wait(shard.life); shard.life.Err() == nil {
			reply.workItem = shard.gate.issue()
			finished()
			shard.send(reply.check.guild.pid, reply)
		}
	})
	return found, true
}

// onAnswer has a message judged again, if a look-up has left anything to judge.
func (g *guildActor) onAnswer(ctx actor.Context, reply *lookedUp) {
	check := &reply.check
	check.workItem, check.again, check.message.Lessons = reply.workItem, true, g.lessons.Load()
	if reply.author != nil {
		reply.author(check.message)
	}
	found := reply.answer(check.message)
	if author := check.message.Author; !author.Webhook && g.activities.isBot(author.User) {
		return // a thread's owner, who has posted since
	}
	if reply.kind != detect.Membership {
		if !found {
			return
		}
		check.only = reply.kind
	}
	g.toMember(ctx, check.message.Author.User, check)
}
