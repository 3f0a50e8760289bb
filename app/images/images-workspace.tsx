import './images.css';
import { AnalysisPanel } from '../forms/analysis-panel.tsx';
import { ItemDetails } from '../library/item-details.tsx';
import { Workbench } from '../shell/workbench.tsx';
import { ImageView } from './image-view.tsx';
import { InspectorTabs } from './inspector-tabs.tsx';
import { LayerPanel } from './layer-panel.tsx';
import { isSurface, useActive, useLayers } from './layers.ts';
import { OverlayButton } from './overlay-button.tsx';
import { useShowPresented } from './present.ts';
import { useSurfaces } from './surfaces.ts';

function Analysis() {
  const active = useActive();
  const chosenSurface = active && isSurface(active) ? [active] : [];
  const shown = [...useLayers().layers, ...chosenSurface, ...useSurfaces().surfaces.toReversed()];
  return (
    <div className="column scrolls">
      <AnalysisPanel shownIds={shown.map(({ id }) => id)} />
      <ItemDetails />
    </div>
  );
}

export default function ImagesWorkspace() {
  useShowPresented();
  return (
    <Workbench
      ItemAction={OverlayButton}
      side={<LayerPanel />}
      view={<ImageView />}
      below={<InspectorTabs />}
      analysis={<Analysis />}
    />
  );
}
