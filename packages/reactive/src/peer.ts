export { Observable, Subscription } from 'rxjs';
