// Where a name is the only evidence, the names stand here, once.

export const HAND_ROLLED_ENGINE = /\b(?:class|interface|const|function)\s+\w*System\b/;

export const HAND_ROLLED_BASE = /^(?:Base|Abstract|Ecs|ECS|I)?System(?:Base)?$/i;
