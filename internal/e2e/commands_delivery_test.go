package e2e

import (
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"breakwater/internal/discord"
	"breakwater/internal/e2e/rig"
	"breakwater/internal/sandbox"
)

// loneDesk has a service to itself, for stories that stop or starve it.
func loneDesk(t *testing.T) *desk {
	t.Parallel()
	w := rig.New(t, sandbox.Relaxed())
	d := newDesk(t, w, sandbox.GuildOptions{Name: "Quay"})
	w.Guild = d.Guild
	startDesks(w, "--policy", w.WriteFile("policy.yaml", deskPolicy))
	return d
}

func (d *desk) crash() {
	d.world.Bot.Kill()
	d.world.Start()
}

// together uses a control as several members at the same moment, and counts the answers that hold a text.
func (d *desk) together(who []*sandbox.Member, on sandbox.Message, button, text string) (holding int) {
	d.Helper()
	answers, errs := make([]*sandbox.Answer, len(who)), make([]error, len(who))
	var clicks sync.WaitGroup
	for i, member := range who {
		clicks.Go(func() { answers[i], errs[i] = member.Click(d.Context(), on, button) })
	}
	clicks.Wait()
	for i := range who {
		if strings.Contains(d.got(answers[i], errs[i]).Text(), text) {
			holding++
		}
	}
	return holding
}

func TestCommandsOutliveACrash(t *testing.T) {
	d := loneDesk(t)
	spammer, warned, newcomer := d.AddMember("spammer"), d.AddMember("warned"), d.AddMember("newcomer")
	dm := d.offend(spammer, "hush")
	d.manage("set-verify", sandbox.Args{"role": d.AddRole(sandbox.Role{Name: "verified"})})
	wizard, form := d.manage("setup", nil), d.click(spammer, dm, "Appeal")
	d.run(d.junior, "strike", sandbox.Args{"user": warned})
	d.setRule("hush", "cooldown", "7m")
	d.crash()

	d.manage("antispam rule show", sandbox.Args{"rule": "hush"}).says("`cooldown`: 7m")
	d.click(d.admin, wizard.Message, "Next").says("step 2 of 3")
	d.click(newcomer, d.post(d.General, "Verify"), "Verify").says("You are verified")
	d.got(spammer.Submit(d.Context(), form.Answer, "Capybara did it")).says("with the moderators")
	post := d.post(d.General, "Accept")
	d.crash()

	if accepted := d.together([]*sandbox.Member{d.junior, d.senior, d.Owner}, post, "Accept", "You accepted"); accepted != 1 {
		t.Errorf("%d moderators accepted the appeal, want 1", accepted)
	}
	d.world.Settle()
	if answers := len(spammer.DMs()) - 1; answers != 1 || spammer.TimedOut() {
		t.Errorf("the member got %d answers and is timed out: %t; want 1 and false", answers, spammer.TimedOut())
	}
	// Both restarts had the gateway replay the strike and the policy changes.
	d.run(d.junior, "cases", sandbox.Args{"user": warned}).says("`#2`").omits("`#3`")
	d.manage("antispam status", nil).says("revision 2")
	d.world.ExpectNoTrace("Capybara")
}

func TestCommandsActOnceHoweverTheyArrive(t *testing.T) {
	d := loneDesk(t)
	member := d.AddMember("member")
	const dropped = `breakwater_interactions_total{outcome="dropped"}`
	expectDropped := func(n float64) {
		t.Helper()
		rig.Eventually(t, "the interaction is dropped", func() bool { return d.world.Bot.Metric(dropped) == n })
	}
	d.run(d.junior, "warn", sandbox.Args{"user": member})
	d.world.Discord.Disrupt(sandbox.Repeat(1))
	expectDropped(1)

	d.Dispatch("INTERACTION_CREATE", fmt.Appendf(nil, `{"id":"%d","application_id":"%s","token":"expired","type":2,"guild_id":"%s",
		"member":{"user":{"id":"%s"},"permissions":"8"},"data":{"name":"warn","options":[{"name":"user","type":6,"value":"%s"}]}}`,
		discord.IDAt[uint64](time.Now().Add(-time.Minute), 0), d.world.Discord.ApplicationID(), d.ID, d.Owner.ID, member.ID))
	expectDropped(2)
	d.Dispatch("INTERACTION_CREATE", fmt.Appendf(nil, `{"id":"1","token":"t","guild_id":"%s","data":[]}`, d.ID))
	expectDropped(3)
	d.run(d.junior, "cases", nil).says("`#1`").omits("`#2`")
}

func TestCommandsAreAnsweredDuringAFlood(t *testing.T) {
	d := loneDesk(t)
	var frames [][]byte
	for n := range 200 {
		chatter := d.AddMember(fmt.Sprint("chatter", n))
		for line := range 25 {
			frames = append(frames, chatter.Render(d.General, fmt.Sprint("watch this ", line)))
		}
	}
	// The sandbox fails any answer that takes over three seconds.
	for i, frame := range frames {
		if err := d.Pump(t.Context(), "MESSAGE_CREATE", frame); err != nil {
			t.Fatal(err)
		}
		if i%1000 == 999 {
			d.manage("antispam status", nil).says("Recent cases")
			d.run(d.junior, "warn", sandbox.Args{"user": d.AddMember("member")}).says("warn")
		}
	}
}

func TestCommandsDeferSlowWorkAndTurnACrowdAway(t *testing.T) {
	d := loneDesk(t)
	d.manage("set-verify", sandbox.Args{"role": d.AddRole(sandbox.Role{Name: "verified"})})
	panel := d.post(d.General, "Verify")
	var crowd []*sandbox.Member
	for n := range 35 {
		crowd = append(crowd, d.AddMember(fmt.Sprint("newcomer", n)))
	}
	heal := d.world.Discord.Inject(sandbox.Fault{Kind: sandbox.Hang, Routes: []sandbox.Route{sandbox.AddRole}})
	answered := len(d.world.Discord.Requests(sandbox.Callback))
	verified := make(chan int, 1)
	go func() {
		defer close(verified)
		verified <- d.together(crowd, panel, "Verify", "You are verified")
	}()
	d.until("every click has a first response", func() bool { return len(d.world.Discord.Requests(sandbox.Callback)) == answered+len(crowd) })
	d.run(d.junior, "cases", nil).says("none")
	heal()
	if n, busy := <-verified, d.world.Bot.Metric(`breakwater_interactions_total{outcome="busy"}`); n != 32 || busy != 3 {
		t.Errorf("%d were verified and %v turned away, want 32 and 3", n, busy)
	}
}

func TestCommandsWarnOfAMissingIntent(t *testing.T) {
	t.Parallel()
	w := rig.New(t, sandbox.Relaxed())
	d := newDesk(t, w, sandbox.GuildOptions{Name: "Quay"})
	startDesks(w, "--preset", "flood")
	d.manage("antispam status", nil).omits("--message-content")
	d.manage("antispam preset", sandbox.Args{"name": "guard"}).says("--message-content")
	d.manage("antispam status", nil).says("--message-content")
	d.manage("antispam test", sandbox.Args{"text": "hello"}).says("--message-content")
}
