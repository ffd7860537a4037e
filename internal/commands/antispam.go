package commands

import (
	"context"
	"fmt"

	"breakwater/internal/discord"
	"breakwater/internal/policy"
)

// recentCases is how many the status shows.
const recentCases = 5

func antispamCommand() command {
	return command{name: "antispam", about: "See and change how spam is stopped", needs: discord.ManageGuild, subs: []command{
		{name: "status", about: "Show the policy, its mode, recent cases and health", run: (*request).status},
		{name: "preset", about: "Replace the rules with a preset's, or list the presets", run: (*request).preset, options: []option{
			choiceOption("name", "The preset; leave out to list them", policy.Presets()...),
			choiceOption("mode", "Act, or only log; the preset's own if left out", policy.Live, policy.Log),
		}},
		ruleCommand(), exemptCommand(), filterCommand(), testCommand(),
		exportCommand(), importCommand(), historyCommand(), rollbackCommand(), privacyCommand(), forgetCommand(),
	}}
}

func (r *request) status(ctx context.Context) (reply, error) {
	recent, err := r.findCases(ctx, caseQuery{}, recentCases)
	if err != nil {
		return reply{}, err
	}
	p := r.Policy.Policy
	lines := []string{
		"**Policy**: " + r.policyLine(),
		"**Mode**: " + modeLine(p),
		fmt.Sprintf("**Log channel**: %s · **Support channel**: %s", logChannel.shown(p), supportChannel.shown(p)),
		"**Health**: " + r.healthLine(),
	}
	lines = append(append(lines, r.checkupLines()...), "**Recent cases**")
	if len(recent) == 0 {
		lines = append(lines, "None.")
	}
	return sayLines(append(lines, caseLines(recent)...)...), nil
}

func (r *request) policyLine() string {
	origin, modes := "this server's own", map[policy.Mode]int{}
	if r.Policy.Preset != "" {
		origin = "preset " + code(r.Policy.Preset)
	}
	if r.Revision == 0 {
		origin += " (the default)"
	} else {
		origin += fmt.Sprintf(" (revision %d)", r.Revision)
	}
	for i := range r.Policy.Rules {
		modes[r.Policy.ModeOf(&r.Policy.Rules[i])]++
	}
	return fmt.Sprintf("%s, %s: %d live, %d log, %d off", origin, count(len(r.Policy.Rules), "rule"),
		modes[policy.Live], modes[policy.Log], modes[policy.Off])
}

func modeLine(p *policy.Policy) string {
	if p.Mode == policy.Log {
		return "log only, so nobody is touched. `/cases` shows what would have happened, and `/config set mode` switches to live."
	}
	return "live."
}

// healthLine only counts the service's problems, since their text is for its operator.
func (r *request) healthLine() string {
	running := fmt.Sprintf("Breakwater %s, up since <t:%d:R>", typed(r.opts.Version), r.started.Unix())
	if n := len(r.opts.Problems()); n > 0 {
		return fmt.Sprintf("%s, has %s that its operator can see at `/readyz`. Sanctions may be late.", running, count(n, "problem"))
	}
	return running + ", is healthy."
}

func (r *request) preset(ctx context.Context) (reply, error) {
	name := r.args.text("name")
	if name == "" {
		lines := []string{"**Policy**: " + r.policyLine()}
		for _, name := range policy.Presets() {
			lines = append(lines, code(name)+": "+policy.PresetDescription(name))
		}
		return sayLines(lines...), nil
	}
	return r.change(ctx, usePreset(name, policy.Mode(r.args.text("mode"))))
}

// usePreset keeps the preset's own mode if none is given.
func usePreset(name string, mode policy.Mode) edit {
	return func(p *policy.Policy) (string, error) {
		next, err := p.WithPreset(name)
		if err != nil {
			return "", badValue(err)
		}
		if *p = *next; mode != "" {
			p.Mode = mode
		}
		return fmt.Sprintf("The rules are now those of the preset %s. Mode: %s", code(p.Preset), modeLine(p)), nil
	}
}
