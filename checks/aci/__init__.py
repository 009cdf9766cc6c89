"""ACI 318 anchoring to concrete. Equations cite ACI 318-19; `editions` renumbers them and holds what differs."""
