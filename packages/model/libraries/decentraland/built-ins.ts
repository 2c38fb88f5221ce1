import type { BuiltIns } from '../../vocabulary/facts.ts';

const words = (...lines: string[]): string[] => lines.flatMap((line) => line.split(' '));

/** Neither the renderer nor a helper of the SDK puts these on an entity that a scene has made and kept to itself. */
const GIVEN_BY_SCENE = words(
  'Transform GltfContainer MeshRenderer MeshCollider Material TextShape Animator AudioSource VisibilityComponent',
  'Billboard AudioStream VideoPlayer AvatarAttach AvatarShape NftShape LightSource ParticleSystem VirtualCamera',
);

/** Sets of events that only grow. Reading one never fails, and it has no mutable form. */
export const VALUE_SETS = words(
  'AssetLoadLoadingState AudioEvent AvatarEmoteCommand ExplorerUiEventsResult PointerEventsResult',
  'TriggerAreaResult VideoEvent',
);

const OTHERS = words(
  'Name Tags Tween TweenSequence TweenState PointerEvents Raycast RaycastResult TriggerArea PlayerIdentityData',
  'AssetLoad AudioAnalysis AvatarBase AvatarEquippedData AvatarLocomotionSettings AvatarModifierArea AvatarNametag',
  'CameraMode CameraModeArea EngineInfo GltfContainerLoadingState GltfNodeModifiers InputModifier MainCamera',
  'NetworkEntity NetworkParent PhysicsCombinedForce PhysicsCombinedImpulse PointerLock PrimaryPointerInfo RealmInfo',
  'SkyboxTime SyncComponents TouchScreenControls UiBackground UiCanvasInformation UiDropdown UiDropdownResult',
  'UiInput UiInputBinding UiInputResult UiText UiTransform',
);

export const decentralandBuiltIns: BuiltIns = {
  names: [...GIVEN_BY_SCENE, ...OTHERS, ...VALUE_SETS],
  givenOnlyByName: GIVEN_BY_SCENE,
};
