package e2e

import (
	"slices"
	"strings"
	"testing"

	"breakwater/internal/sandbox"
)

func TestCommandsForAppeals(t *testing.T) {
	runDesks(t, map[string]func(*desk){
		"accepting undoes the timeout and its strike": func(d *desk) {
			spammer := d.AddMember("spammer")
			dm := d.offend(spammer, "hush")
			d.until("the timeout arrives", spammer.TimedOut)
			post := d.appeal(spammer, dm, "@everyone it was **my cat**")
			if post.Pings() || !strings.Contains(post.Text(), `\*\*my cat`) {
				d.Errorf("the plea is not shown inert: %q", post.Text())
			}
			d.click(spammer, dm, "Appeal").says("already been appealed")
			d.click(d.AddMember("bystander"), post, "Accept").says("Moderate Members")
			d.click(d.junior, post, "Accept").says("accepted")
			d.until("the member is free and told", func() bool { return !spammer.TimedOut() && toldOf(spammer, "accepted") })
			d.click(d.senior, post, "Reject").says("already been decided")
			d.run(d.junior, "pardon", sandbox.Args{"user": spammer}).says("no strikes")
		},
		"rejecting leaves the sanction": func(d *desk) {
			spammer := d.AddMember("spammer")
			d.click(d.junior, d.appeal(spammer, d.offend(spammer, "hush"), "please"), "Reject").says("rejected")
			d.until("the member is told", func() bool { return toldOf(spammer, "rejected") && spammer.TimedOut() })
		},
		"lifting a ban takes Ban Members": func(d *desk) {
			spammer := d.AddMember("spammer")
			dm := d.offend(spammer, "exile")
			d.until("the ban arrives", spammer.Banned)
			post := d.appeal(spammer, dm, "please")
			d.click(d.junior, post, "Accept").says("Ban Members")
			d.click(d.senior, post, "Accept").says("accepted")
			d.until("the ban is lifted", func() bool { return !spammer.Banned() })
		},
		"unmute lifts a timeout": func(d *desk) {
			spammer := d.AddMember("spammer")
			d.run(d.junior, "unmute", sandbox.Args{"user": spammer}).says("no timeout, mute or isolation")
			d.offend(spammer, "hush")
			d.until("the timeout arrives", spammer.TimedOut)
			d.run(d.junior, "unmute", sandbox.Args{"user": spammer}).says("timeout", "is lifted")
			d.until("the timeout is gone", func() bool { return !spammer.TimedOut() })
		},
	})
}

func toldOf(who *sandbox.Member, text string) bool {
	return slices.ContainsFunc(who.DMs(), func(dm sandbox.Message) bool { return strings.Contains(dm.Text(), text) })
}
