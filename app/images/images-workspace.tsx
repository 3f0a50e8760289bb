import './images.css';
import { OperationForm } from '../forms/operation-form.tsx';
import { ItemDetails } from '../library/item-details.tsx';
import { Workbench } from '../shell/workbench.tsx';
import { ImageView } from './image-view.tsx';
import { InspectorTabs } from './inspector-tabs.tsx';
import { LayerPanel } from './layer-panel.tsx';
import { useLayers } from './layers.ts';
import { OverlayButton } from './overlay-button.tsx';
import { useShowPresented } from './present.ts';

function Analysis() {
  const baseId = useLayers(({ layers }) => layers[0]?.id);
  return (
    <div className="column scrolls">
      <OperationForm suggestedId={baseId} />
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
