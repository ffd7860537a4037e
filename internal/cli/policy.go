package cli

type policyCommand struct{}
