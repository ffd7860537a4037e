package commands

import (
	"bytes"
	"context"
	"fmt"
	"time"

	"github.com/bwmarrin/discordgo"

	"breakwater/internal/policy"
)

const (
	policyFileName = "policy.yaml"
	downloadLimit  = 15 * time.Second
)

func exportCommand() command {
	return command{name: "export", about: "Get the whole policy as a YAML file", run: (*request).exportPolicy}
}

func importCommand() command {
	return command{
		name: "import", about: "Replace the whole policy with a YAML file", run: (*request).importPolicy,
		options: []option{newOption(discordgo.ApplicationCommandOptionAttachment, "file", "A policy, as export gives it").required()},
	}
}

func (r *request) exportPolicy(context.Context) (reply, error) {
	return reply{
		text: "**Policy**: " + r.policyLine() + ". `/antispam import` and `--policy` both take this file.",
		file: &discordgo.File{Name: policyFileName, ContentType: "application/yaml", Reader: bytes.NewReader(r.Policy.YAML())},
	}, nil
}

func (r *request) importPolicy(ctx context.Context) (reply, error) {
	imported, err := r.uploadedPolicy(ctx)
	if err != nil {
		return reply{}, badValue(err)
	}
	return r.change(ctx, func(p *policy.Policy) (string, error) {
		*p = *imported
		return fmt.Sprintf("Imported a policy of %s. Log channel: %s. Mode: %s", count(len(p.Rules), "rule"), logChannel.shown(p), modeLine(p)), nil
	})
}

func (r *request) uploadedPolicy(ctx context.Context) (*policy.Policy, error) {
	file, attached := r.Data.Resolved.Attachments[r.args.text("file")]
	if !attached {
		return nil, fmt.Errorf("no file came with the command; attach the %s again", policyFileName)
	}
	if file.Size > policy.MaxFileBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d KiB", policy.MaxFileBytes>>10)
	}
	ctx, cancel := context.WithTimeout(ctx, downloadLimit)
	defer cancel()
	data, err := r.opts.REST.Download(ctx, file.URL, policy.MaxFileBytes)
	if err != nil {
		return nil, err
	}
	return policy.Parse(policyFileName, data)
}
